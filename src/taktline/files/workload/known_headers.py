"""The usual headers of a workload problem's tables, in English, Turkish, German, French and Spanish."""

from itertools import product

from taktline.files.tables.headers import Vocabulary


def _joined(first: str, second: str) -> str:
    """Every pairing, in either order and with the Romance "of": part code, code pièce, código de pieza."""
    pairs = product(first.split(","), second.split(","))
    return ",".join(name for a, b in pairs for name in (a + b, b + a, f"{b}de{a}", f"{b}d{a}", f"{b}dela{a}"))


_PART = (
    "part, parts, item, product, article, material, sku, parca, urun, malzeme, "
    "teil, teile, artikel, produkt, bauteil, piece, produit, pieza, articulo, producto"
)
_CELL = "cell, cells, work cell, work center, work centre, hucre, zelle, zellen, cellule, ilot, celula, celda"
_CODE = (
    "id, code, no, nr, n, num, number, ref, reference, kod, kodu, numarasi, nummer, sachnummer, "
    "numero, identifiant, codigo, referencia"
)
_NAME = (
    "name, description, ad, adi, isim, tanim, tanimi, aciklama, bezeichnung, benennung, "
    "nom, libelle, designation, nombre, descripcion"
)
_HOURS = "hours, hrs, h, time, saat, saati, sure, suresi, stunden, std, zeit, heures, temps, horas, tiempo"
_UNIT = (
    "unit, per unit, a unit, /unit, each, per piece, standard, assembly, birim, standart, montaj, uretim, "
    "stuck, pro stuck, je stuck, vorgabe, montage, unitaire, unitaires, par unite, par piece, "
    "unitario, unitarias, por unidad, por pieza, estandar"
)
_HOME = "home, main, own, ana, asil, kendi, stamm, heimat, origine, principale, principal, origen, base"
_STOCK = "stock, inventory, stok, stogu, stoku, bestand, lagerbestand, inventario, existencias"
_OPENING = "initial, opening, starting, start, baslangic, ilk, acilis, anfangs, depart, inicial, iniciales"
_ALLOWED = "allowed, possible, eligible, izinli, uygun, erlaubte, zulassige, autorisees, possibles, permitidas"
_REGULAR = (
    "regular, normal, available, normal mesai, mesai, regulare, regel, normalarbeits, regelarbeits, "
    "normales, regulares, ordinarias, disponibles"
)
_REGULAR_HOURS = f"{_joined(_REGULAR, _HOURS)}, regular, normal, normal mesai"
_OVERTIME = "overtime, ot, max overtime, fazla mesai, uberstunden, ueberstunden, mehrarbeit"
_OVERTIME_HOURS = f"{_OVERTIME}, {_joined(f'{_OVERTIME}, supplementaires, sup, extra, extras', _HOURS)}"
_USUAL_REGULAR = (
    "regular hours, normal hours, normal mesai, normal mesai saati, normalstunden, regelarbeitszeit, "
    "heures normales, horas normales, horas ordinarias"
)
_USUAL_OVERTIME = "overtime hours, fazla mesai saati, heures supplementaires, heures sup, horas extra, horas extras"
_PER_PERSON = (
    "per person, a person, /person, per head, per worker, kisi basi, kisi basina, pro person, je person, "
    "pro mitarbeiter, je mitarbeiter, par personne, por persona"
)
PERIOD = (
    "period, week, month, day, quarter, date, donem, hafta, ay, gun, tarih, periode, woche, monat, tag, datum, "
    "semaine, mois, jour, trimestre, periodo, semana, mes, dia, fecha"
)
DEMAND = "demand, orders, qty, quantity, talep, siparis, bedarf, nachfrage, demande, besoin, demanda"
MONTHS_AND_DAYS = (
    "january february march april may june july august september october november december sept "
    "ocak subat mart nisan mayis haziran temmuz agustos eylul ekim kasim aralik "
    "januar februar marz mrz mai juni juli oktober dezember "
    "janvier janv fevrier fevr mars avril juin juillet juil aout septembre octobre novembre decembre "
    "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre "
    "monday tuesday wednesday thursday friday saturday sunday pazartesi sali carsamba persembe cuma cumartesi pazar "
    "montag dienstag mittwoch donnerstag freitag samstag sonntag lundi mardi mercredi jeudi vendredi samedi dimanche "
    "lunes martes miercoles jueves viernes sabado domingo"
)

PARTS = Vocabulary(
    code=_CODE,
    noun=_PART,
    id=_joined(_PART, _CODE),
    name=f"{_NAME}, {_joined(_PART, _NAME)}",
    hours=f"{_HOURS}, {_joined(_UNIT, _HOURS)}, minutes, dakika, minuten, minutos, duration, dauer, duree, duracion",
    home_cell=f"{_CELL}, home, {_joined(_HOME, _CELL)}",
    initial_stock=f"{_STOCK}, on hand, stock on hand, {_joined(_OPENING, _STOCK)}",
    allowed_cells=_joined(_ALLOWED, f"{_CELL}, hucreler, cellules, celulas, celdas"),
)
CELLS = Vocabulary(
    code=_CODE,
    noun=_CELL,
    id=_joined(_CELL, _CODE),
    name=f"{_NAME}, {_joined(_CELL, _NAME)}",
    period=PERIOD,
    regular_hours=f"{_HOURS}, {_REGULAR_HOURS}, capacity, kapasite, kapazitat, capacite, capacidad",
    overtime_hours=_OVERTIME_HOURS,
    headcount=(
        "headcount, people, persons, staff, workers, operators, calisan sayisi, kisi sayisi, isci sayisi, calisan, "
        "personel, mitarbeiter, anzahl mitarbeiter, personen, effectif, effectifs, personnes, plantilla, personas, "
        "operarios"
    ),
    regular_hours_per_person=_joined(f"{_HOURS}, {_USUAL_REGULAR}", _PER_PERSON),
    overtime_hours_per_person=_joined(f"{_OVERTIME}, {_USUAL_OVERTIME}", _PER_PERSON),
)
CAPACITIES = ("regular_hours", "overtime_hours", "headcount", "regular_hours_per_person", "overtime_hours_per_person")
IDS = ("id", "noun", "code", "name")  # the first of these that a table has holds its ids
