"""The usual headers of a line's tables, in English, Turkish, German, French and Spanish."""

from taktline.files.tables.headers import Vocabulary

# A noun alone heads the ids in one file and the descriptions in another.
_TASK = (
    "task, tasks, operation, operations, op, activity, element, work element, job, step, process, "
    "islem, gorev, operasyon, is, is elemani, is ogesi, faaliyet, "
    "aufgabe, vorgang, arbeitsgang, arbeitsvorgang, arbeitsschritt, tatigkeit, avo, "
    "tache, taches, activite, etape, tarea, tareas, operacion, actividad, elemento"
)
_WORKER = (
    "worker, operator, employee, isci, calisan, mitarbeiter, werker, arbeiter, "
    "operateur, ouvrier, operario, operador, trabajador"
)
_MODEL = "model, variant, product, urun, varyant, modell, variante, produkt, modele, produit, modelo, producto"
_CODE = "id, code, kod, kodu, kennung, identifiant, codigo, clave"
_NUMBER = "no, nr, n, num, number, numara, numarasi, nummer, numero"
_NAME = (
    "name, description, title, ad, adi, isim, tanim, tanimi, aciklama, aciklamasi, bezeichnung, beschreibung, "
    "benennung, nom, libelle, designation, intitule, nombre, descripcion"
)
_TIME = "time, times, duration, sure, suresi, zaman, zamani, zeit, dauer, temps, duree, tiempo, duracion"
_ALLOWED_STATIONS = (
    "allowed stations, allowed station, possible stations, eligible stations, izinli istasyonlar, "
    "izin verilen istasyonlar, uygun istasyonlar, erlaubte stationen, zulassige stationen, postes autorises, "
    "stations autorisees, estaciones permitidas, puestos permitidos"
)
_PREDECESSORS = (
    "predecessors, predecessor, preds, pred, precedence, precedences, precedents, precedent, preceded by, "
    "immediate predecessors, immediate predecessor, predecessor ids, predecessor id, predecessor tasks, "
    "preceding tasks, preceding task, previous task, previous tasks, depends on, dependencies, prerequisites, "
    "oncul, onculler, onculu, oncul islem, oncul islemler, oncul gorev, oncul gorevler, oncul is, oncul isler, "
    "oncelik iliskisi, oncelik iliskileri, onceki islem, onceki islemler, "
    "vorganger, vorgaenger, direkte vorganger, direkter vorganger, "
    "predecesseurs, predecesseur, antecedents, anteriorites, anteriorite, taches precedentes, taches anterieures, "
    "predecesores, predecesor, predecesoras, predecesora, precedencia, precedencias, precedentes, tareas precedentes"
)
_SUCCESSORS = (
    "successors, successor, immediate successors, followers, followed by, next task, next tasks, ardil, ardillar, "
    "ardil islem, ardil islemler, nachfolger, successeurs, successeur, sucesores, sucesor, sucesoras, sucesora"
)
_UNABLE = "cannot do, unable, yapamaz, yapamadigi isler, kann nicht, ne peut pas faire, no puede hacer"


def _joined(nouns: str, attributes: str) -> str:
    """Task time, İşlem süresi, Vorgangsdauer, Durée de la tâche and all their like."""
    pairs = [(noun, attribute) for noun in nouns.split(",") for attribute in attributes.split(",")]
    forms = ("{0}{1}", "{0}s{1}", "{1}{0}", "{1}de{0}", "{1}d{0}", "{1}dela{0}", "{1}del{0}", "{1}du{0}", "{1}of{0}")
    return ",".join(form.format(*pair) for pair in pairs for form in forms)


TASKS = Vocabulary(
    id=f"{_CODE}, {_joined(_TASK, _CODE)}, {_joined(_TASK, _NUMBER)}",
    task=_TASK,
    row_number=f"{_NUMBER}, s no, sl no, sr no, seq, sequence, sira, sira no, lfd nr, pos",
    name=f"{_NAME}, {_joined(_TASK, _NAME)}",
    time=f"{_TIME}, {_joined(_TASK, _TIME)}, sam, smv, seconds, minutes, standard time, std time, average time, "
    "avg time, mean time, processing time, work time, standart sure, standart zaman, ortalama sure, bearbeitungszeit, "
    "vorgabezeit, ausfuhrungszeit, temps operatoire, temps standard, temps moyen, tiempo estandar, tiempo medio",
    predecessors=_PREDECESSORS,
    successors=_SUCCESSORS,
    energy_rate="energy rate, enerji orani, enerji hizi, energierate, taux d'energie, tasa de energia",
    energy="energy, enerji, energie, energia",
    parallel="parallel, paralel, parallele, paralelo, paralela",
    allowed_stations=_ALLOWED_STATIONS,
    current_station="current station, station, station no, workstation, current workstation, assigned station, "
    "istasyon, istasyon no, mevcut istasyon, aktuelle station, arbeitsplatz, poste, poste actuel, station actuelle, "
    "estacion, estacion actual, puesto, puesto actual",
)
# Parts of words that give a longer header away.
STEMS = {
    "time": ("time", "duration", "sure", "zaman", "zeit", "dauer", "temps", "duree", "tiempo", "duracion"),
    "predecessors": ("predec", "preced", "oncul", "vorganger", "vorgaenger", "anterior", "anteced"),
}
WORKERS = Vocabulary(
    id=_CODE,
    worker_id=f"{_joined(_WORKER, _CODE)}, {_joined(_WORKER, _NUMBER)}",
    noun=_WORKER,
    name=_NAME,
    time_factor="time factor, factor, zaman faktoru, sure carpani, carpan, katsayi, zeitfaktor, faktor, "
    "facteur de temps, facteur, factor de tiempo",
    max_energy="max energy, maximum energy, energy limit, enerji siniri, enerji limiti, azami enerji, max energie, "
    "energiegrenze, energie max, energie maximale, energia maxima",
    cannot_do=_UNABLE,
    allowed_stations=_ALLOWED_STATIONS,
)
MODELS = Vocabulary(
    id=f"{_CODE}, {_joined(_MODEL, _CODE)}",
    noun=_MODEL,
    name=_NAME,
    demand="demand, mix, share, talep, bedarf, nachfrage, anteil, demande, demanda",
)
PAIRS = Vocabulary(
    before=f"{_PREDECESSORS}, before, from, from task, source, once, onceki, vorher, von, avant, de, antes, desde",
    after=f"{_SUCCESSORS}, after, to, to task, target, sonra, sonraki, nachher, nach, apres, vers, despues, hasta",
    task=f"{_TASK}, id, {_joined(_TASK, _CODE)}, {_joined(_TASK, _NUMBER)}",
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
    tasks=f"{_TASK}, islemler, gorevler, operasyonlar, aufgaben, vorgange, operaciones",
    workers=f"{_WORKER}, workers, operators, staff, isciler, calisanlar, operateurs, operarios, trabajadores",
    models=f"{_MODEL}, models, modeller, modelle, modeles, modelos",
)
OWNERS = Vocabulary(worker=_WORKER, model=_MODEL, time=_TIME)
UNABLE = Vocabulary(unable=f"{_UNABLE}, x, inf, infinity, no, n/a, hayir, nein, non")
