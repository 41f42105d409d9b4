"""The usual headers of a line's tables, in English, Turkish, German, French, Spanish, Portuguese, Italian, Chinese
and Japanese."""

from taktline.files.formats.cells import key
from taktline.files.tables.headers import Vocabulary

# A noun alone heads the ids in one file and the descriptions in another.
_TASK = (
    "task, tasks, operation, operations, op, activity, element, work element, job, step, process, "
    "islem, gorev, operasyon, is, is elemani, is ogesi, faaliyet, "
    "aufgabe, vorgang, arbeitsgang, arbeitsvorgang, arbeitsschritt, tatigkeit, avo, "
    "tache, taches, activite, etape, tarea, tareas, operacion, actividad, elemento, "
    "tarefa, operacao, operacoes, atividade, etapa, compito, operazione, operazioni, attivita, fase, lavorazione, "
    "工序, 作业, 任务, 任務, 作业元素, 作業元素, 作业要素, 工步, 作業, 工程, タスク, 要素作業, 作業要素"
)
_WORKER = (
    "worker, operator, employee, isci, calisan, mitarbeiter, werker, arbeiter, "
    "operateur, ouvrier, operario, operador, trabajador, trabalhador, operatore, operaio, "
    "工人, 操作员, 作业员, 作業員, 作業者"
)
_MODEL = (
    "model, variant, product, urun, varyant, modell, variante, produkt, modele, produit, modelo, producto, "
    "produto, modello, prodotto, 型号, 型號, 机型, 产品, 產品, 機種, モデル, 製品"
)
_CODE = "id, code, kod, kodu, kennung, identifiant, codigo, clave, codice, 代码, 代碼, 代号, 代號, 编码, コード, 記号"
_NUMBER = "no, nr, n, num, number, numara, numarasi, nummer, numero, 号, 號, 编号, 編號, 番号"
_NAME = (
    "name, description, title, ad, adi, isim, tanim, tanimi, aciklama, aciklamasi, bezeichnung, beschreibung, "
    "benennung, nom, libelle, designation, intitule, nombre, descripcion, nome, descricao, descrizione, "
    "名, 名称, 名稱, 内容, 內容, 描述, 说明, 說明"
)
_TIME = (
    "time, times, duration, sure, suresi, zaman, zamani, zeit, dauer, temps, duree, tiempo, duracion, "
    "tempo, duracao, durata, 时间, 時間, 工时, 工時"
)
_ALLOWED_STATIONS = (
    "allowed stations, allowed station, possible stations, eligible stations, izinli istasyonlar, "
    "izin verilen istasyonlar, uygun istasyonlar, erlaubte stationen, zulassige stationen, postes autorises, "
    "stations autorisees, estaciones permitidas, puestos permitidos"
)
# By custom these head predecessors, but the word itself does not say which way.
_PRECEDENCE = (
    "precedence, precedences, dependencies, oncelik iliskisi, oncelik iliskileri, precedencia, precedencias, "
    "precedenza, precedenze"
)
_PREDECESSORS = (
    f"{_PRECEDENCE}, predecessors, predecessor, preds, pred, precedents, precedent, preceded by, "
    "immediate predecessors, immediate predecessor, predecessor ids, predecessor id, predecessor tasks, "
    "preceding tasks, preceding task, previous task, previous tasks, depends on, prerequisites, "
    "oncul, onculler, onculu, oncul islem, oncul islemler, oncul gorev, oncul gorevler, oncul is, oncul isler, "
    "onceki islem, onceki islemler, "
    "vorganger, vorgaenger, direkte vorganger, direkter vorganger, "
    "predecesseurs, predecesseur, antecedents, anteriorites, anteriorite, taches precedentes, taches anterieures, "
    "predecesores, predecesor, predecesoras, predecesora, precedentes, tareas precedentes, "
    "predecessores, predecessoras, predecessora, antecessores, antecessoras, predecessori, predecessore, precedenti, "
    "紧前工序, 紧前作业, 紧前任务, 前置任务, 前置工序, 緊前工序, 前置作業, 先行作業, 先行工程, 先行タスク, 前工程"
)
_SUCCESSORS = (
    "successors, successor, immediate successors, followers, followed by, next task, next tasks, ardil, ardillar, "
    "ardil islem, ardil islemler, nachfolger, successeurs, successeur, sucesores, sucesor, sucesoras, sucesora, "
    "follower, immediate follower, immediate followers, immediate successor, sucessor, sucessores, sucessora, "
    "sucessoras, successori, successore, 紧后工序, 紧后作业, 紧后任务, 后续任务, 后续工序, 緊後工序, 後續作業, "
    "後続作業, 後続工程, 後続タスク, 後工程"
)
_UNABLE = "cannot do, unable, yapamaz, yapamadigi isler, kann nicht, ne peut pas faire, no puede hacer"
_MACHINE = (
    "machine, machines, machinery, m/c, equipment, equipments, makine, makina, makineler, ekipman, techizat, tezgah, "
    "maschine, maschinen, betriebsmittel, ausrustung, equipement, equipements, materiel, maquina, maquinas, "
    "maquinaria, equipamiento, equipo, equipamento, equipamentos, macchina, macchine, macchinario, attrezzatura, "
    "attrezzature, 设备, 設備, 机器, 機器, 机台, 機台, 车种, 機械, ミシン"
)
_TOOL = (
    "tool, tools, tooling, alet, werkzeug, werkzeuge, outil, outils, outillage, herramienta, herramientas, "
    "ferramenta, ferramentas, utensile, utensili, 工具, 治具, 治工具"
)
_TYPE = "type, types, kind, tip, tipi, tur, turu, cinsi, typ, art, tipo, 类型, 類型, 种类, 種類"
_USED = "used, required, needed, kullanilan, utilisee, utilizada, usata, 使用, 所需"
_LIST = "list, inventory, listesi, parki, liste, park, parc, lista, parque, elenco, 清单, 列表, 一覧, リスト"
_DEVIATION = (
    "sd, std dev, st dev, std deviation, standard deviation, sigma, \u03c3, standart sapma, standart sapmasi, "
    "std sapma, standardabweichung, std abw, ecart type, desviacion estandar, desviacion tipica, desvio padrao, "
    "deviazione standard, dev std, scarto tipo, 标准差, 標準差, 标准偏差, 標準偏差"
)
_VARIANCE = "variance, var, \u03c32, varyans, varyansi, varianz, varianza, variancia, 方差, 變異數, 分散"
_CATEGORY = (
    "category, classification, kategori, kategorisi, kategorie, categorie, categoria, clasificacion, classificacao, "
    "classificazione, 类别, 類別, 分类, 分類, 区分, カテゴリ, カテゴリー"
)
_COST = (
    "cost, costs, unit cost, cost per unit, maliyet, birim maliyet, kosten, cout, cout unitaire, coste, costo, custo, "
    "成本, 费用, 費用, コスト"
)
_COUNT = "count, quantity, qty, adet, sayi, anzahl, quantite, cantidad, quantidade, quantita, 数量, 數量"
_SIDE = (
    "side, sides, direction, directions, taraf, tarafi, yon, yonu, seite, cote, lado, lato, "
    "侧, 側, 侧别, 方位, 方向, 作业面, サイド"
)
_ZONE = "zone, zones, zona, bolge, bolgesi, 区域, 區域, ゾーン"
_PLACE = (
    "area, position, location, place, konum, konumu, pozisyon, alan, alani, bereich, ort, lage, emplacement, "
    "posicion, ubicacion, posicao, local, posizione, 位置, 部位, エリア"
)
_OWN = f"{_TASK}, work, working, line, mounting, assembly, operator, preferred, calisma, arbeit, montage, einbau, 操作"
_OWN += ", travail, trabajo, trabalho, lavoro, montaj, montaje, montagem, montaggio"


def _joined(nouns: str, attributes: str) -> str:
    """A pattern for Task time, İşlem süresi, Vorgangsdauer, Durée de la tâche and all their like."""
    noun, attribute = ("|".join(map(key, names.split(","))) for names in (nouns, attributes))
    return f"(?:{noun})s?(?:{attribute})|(?:{attribute})(?:of|de?|dela|dell?|d[uao])?(?:{noun})"


_TASK_ID = _joined(_TASK, f"{_CODE}, {_NUMBER}")
TASKS = Vocabulary(
    {"id": _TASK_ID, "name": _joined(_TASK, _NAME), "time": _joined(_TASK, _TIME)},
    id=_CODE,
    task=_TASK,
    row_number=f"{_NUMBER}, s no, sl no, sr no, seq, sequence, sira, sira no, lfd nr, pos, sl, serial, serial no, "
    "序号, 序號, 順番, 順序",
    name=_NAME,
    time=f"{_TIME}, sam, smv, seconds, minutes, standard time, std time, average time, "
    "avg time, mean time, processing time, work time, standart sure, standart zaman, ortalama sure, bearbeitungszeit, "
    "vorgabezeit, ausfuhrungszeit, temps operatoire, temps standard, temps moyen, tiempo estandar, tiempo medio, "
    "tempo padrao, tempo standard, tempo medio, 标准时间, 标准工时, 標準時間, 標準工時, 所要時間",
    predecessors=_PREDECESSORS,
    successors=_SUCCESSORS,
    energy_rate="energy rate, enerji orani, enerji hizi, energierate, taux d'energie, tasa de energia",
    energy="energy, enerji, energie, energia",
    parallel="parallel, paralel, parallele, paralelo, paralela",
    allowed_stations=_ALLOWED_STATIONS,
    current_station="current station, station, station no, workstation, current workstation, assigned station, "
    "istasyon, istasyon no, mevcut istasyon, aktuelle station, arbeitsplatz, poste, poste actuel, station actuelle, "
    "estacion, estacion actual, puesto, puesto actual, posto, posto de trabalho, "
    "estacao, stazione, postazione, 工位, 工站, 工作站, 工位号, ステーション",
)
# These say more about a task, and are looked for only among the columns that TASKS and the cells leave over.
DETAILS = Vocabulary(
    {
        "machine_type": _joined(_MACHINE, _TYPE),
        "machine": _joined(_MACHINE, _USED),
        "tool": _joined(_TOOL, f"{_USED}, {_TYPE}"),
        "machine_name": _joined(_MACHINE, f"{_NAME}, {_CODE}, {_NUMBER}"),
        "time_sd": _joined(f"{_TIME}, task time, sam, smv", _DEVIATION),
        "variance": _joined(f"{_TIME}, task time", _VARIANCE),
        "category": _joined(f"{_TASK}, work, time", _CATEGORY),
    },
    machine=_MACHINE,
    tool=_TOOL,
    time_sd=_DEVIATION,
    variance=_VARIANCE,
    category=f"{_CATEGORY}, va/nva, work type, type of work, activity type, is turu, tatigkeitsart, type d'activite, "
    "tipo de actividad, tipo de atividade, tipo di attivita, 作业类型, 作業区分",
    notes="note, notes, remark, remarks, comment, comments, instruction, instructions, work instruction, key point, "
    "key points, attachment, attachments, attachment/guide, attachment/folder, folder/attachment, "
    "part number, part numbers, part no, p/n, "
    "not, notlar, aciklama, aciklamalar, yorum, aparat, parca no, parca numarasi, parca kodu, "
    "bemerkung, bemerkungen, anmerkung, anmerkungen, hinweis, hinweise, notiz, notizen, kommentar, teilenummer, "
    "teile nr, sachnummer, remarque, remarques, commentaire, commentaires, observations, reference piece, "
    "numero de piece, nota, notas, observaciones, comentario, comentarios, numero de pieza, numero de parte, "
    "observacao, observacoes, numero da peca, osservazioni, commenti, annotazioni, codice articolo, codice parte, "
    "备注, 備註, 注意事项, 零件号, 料号, 料號, 備考, メモ, 注記, 注意事項, 部品番号, 品番",
)
# Where on the unit a task is done. A "place" is a zone or a setup group only if the rest of the file says so.
PLACES = Vocabulary(
    {"side": _joined(_OWN, _SIDE), "zone": _joined(_OWN, _ZONE), "place": _joined(_OWN, _PLACE)},
    side=f"{_SIDE}, l/r, l/r/e, l/r/b, lh/rh, left/right, left/right/either, sol/sag, links/rechts, 左右",
    zone=_ZONE,
    place=_PLACE,
    setup_group="setup group, setup family, setup class, changeover group, changeover family, hazirlik grubu, "
    "ayar grubu, rustgruppe, ruestgruppe, rustfamilie, groupe de reglage, famille de reglage, grupo de preparacion, "
    "grupo de preparacao, grupo de setup, gruppo di attrezzaggio, gruppo di setup, 换型组, 換型組, 切换组, 准备组, "
    "段取りグループ, 段取グループ",
)
EQUIPMENT = Vocabulary(
    {"noun": _joined(_MACHINE, f"{_TYPE}, {_NAME}, {_CODE}"), "cost": _joined(_MACHINE, _COST)},
    noun=f"{_MACHINE}, {_TOOL}",
    id=f"{_CODE}, {_NAME}, {_TYPE}",
    cost=_COST,
    max_units="max units, maximum units, units available, available units, azami adet, max adet, mevcut adet, "
    "max anzahl, hochstzahl, verfugbare anzahl, unites max, unites disponibles, unidades maximas, "
    "unidades disponibles, unidades disponiveis, unita massime, unita disponibili, "
    "最大数量, 可用数量, 最大台数, 保有台数",
    count=f"{_COUNT}, units, available, 台数",
    allowed_stations=_ALLOWED_STATIONS,
)
BY_HAND = Vocabulary(
    none="manual, manually, manual work, hand, by hand, hand work, helper, no machine, not required, manuel, el, elle, "
    "el isi, manuell, handarbeit, von hand, ohne, keins, manuelle, main, a la main, sans, mano, a mano, a mao, "
    "manuale, 手工, 手动, 手動, 人工, 手作业, 手作業"
)
# A column of these is the category, whatever its header.
VALUE_CLASSES = Vocabulary(category="va, nva, nnva, bva, enva, rnva, sva, value added, non value added")
BY_CUSTOM = Vocabulary(predecessors=_PRECEDENCE)
WORKERS = Vocabulary(
    {"worker_id": _joined(_WORKER, f"{_CODE}, {_NUMBER}")},
    id=_CODE,
    noun=_WORKER,
    name=_NAME,
    time_factor="time factor, factor, zaman faktoru, sure carpani, carpan, katsayi, zeitfaktor, faktor, "
    "facteur de temps, facteur, factor de tiempo",
    max_energy="max energy, maximum energy, energy limit, enerji siniri, enerji limiti, azami enerji, max energie, "
    "energiegrenze, energie max, energie maximale, energia maxima",
    cannot_do=_UNABLE,
    count=f"{_COUNT}, headcount, kisi sayisi, effectif, 人数, 人數",
    cost=_COST,
    allowed_stations=_ALLOWED_STATIONS,
)
MODELS = Vocabulary(
    {"id": _joined(_MODEL, _CODE)},
    id=_CODE,
    noun=_MODEL,
    name=_NAME,
    demand="demand, mix, share, talep, bedarf, nachfrage, anteil, demande, demanda",
)
_BEFORE = f"{_PREDECESSORS}, before, from, from task, source, once, onceki, vorher, von, avant, de, antes, desde, da"
_AFTER = f"{_SUCCESSORS}, after, to, to task, target, sonra, sonraki, nachher, nach, apres, vers, despues, hasta, para"
PAIRS = Vocabulary({"task": _TASK_ID}, before=_BEFORE, after=_AFTER, task=f"{_TASK}, id")
_GROUP = f"group, setup group, gruppe, {_TASK}, {_ZONE}, {_PLACE}, {_TOOL}"
SETUP_ENDS = Vocabulary(
    {"before": _joined("from, von", _GROUP), "after": _joined("to, nach", _GROUP)}, before=_BEFORE, after=_AFTER
)
RULES = Vocabulary(
    rule="rule, kural, regel, regle, regla",
    tasks=f"{_TASK}, islemler, gorevler, aufgaben, vorgange, operaciones",
)
RULE_NAMES = Vocabulary(
    apart="apart, separate, incompatible, ayri, getrennt, separees, separes, separadas",
    together="together, same station, birlikte, zusammen, ensemble, juntas",
)
SHEET_NAMES = Vocabulary(
    {"equipment": _joined(_MACHINE, _LIST)},
    tasks=f"{_TASK}, islemler, gorevler, operasyonlar, aufgaben, vorgange, operaciones",
    workers=f"{_WORKER}, workers, operators, staff, isciler, calisanlar, operateurs, operarios, trabajadores",
    models=f"{_MODEL}, models, modeller, modelle, modeles, modelos",
    equipment=_MACHINE,
)
OWNERS = Vocabulary(worker=_WORKER, model=_MODEL, time=_TIME)
UNABLE = Vocabulary(unable=f"{_UNABLE}, x, inf, infinity, no, n/a, hayir, nein, non")
