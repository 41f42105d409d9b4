"""What a row's label says of it. Labels only back up arithmetic and shape: "Check total height" is a task."""

import re

from taktline.files.formats.cells import is_totals_label, key
from taktline.files.line.header_words import hints, words
from taktline.files.tables.headers import split_unit, time_unit

_FIGURES = frozenset(
    """cycle efficiency target demand operators workers manpower stations workstations machines helpers average
    mean avg max maximum minimum bottleneck pitch capacity available day shift hour hourly smoothness
    allowance quantity smv sam content headcount mitarbeiter effectif addetti cevrim verimlilik talep
    ortalama sayisi zykluszeit anzahl effizienz wirkungsgrad durchschnitt efficacite rendement demande
    operateurs postes moyenne cadence ciclo eficiencia demanda operarios operadores estaciones estacoes
    promedio media efficienza operatori stazioni""".split()  # noqa: SIM905
)
_FILLERS = frozenset(
    """time no number of per line balance balancing rate required needed theoretical actual desired total min
    production daily output loss length pcs unit units work working task station operator index the ct
    suresi zamani hat istasyon stationen va nva nnva temps nombre de du d tiempo tempo numero di linea linha""".split()  # noqa: SIM905
)
_FIGURE_ENDING = re.compile(
    r"takt(zeit|time)?\b|balance (delay|loss)"
    r"|(タクト|タクトタイム|サイクルタイム|节拍|節拍|平衡率|效率|効率|人数|人數|人員|瓶颈|工位数|目标|平均)(时间|時間)?\W*([(\uff08].*)?$",
    re.IGNORECASE,
)
_FIRST_WORD = re.compile(r"[^\W\d_]+")
_TOTAL_STEM = re.compile("tota|sum|som|toplam|gesamt", re.IGNORECASE)
_TOTAL_ALONE = re.compile(r"(sub)?total[ei]|soma|somma|[合小总總累共][计計](时间|時間|工时)?|[∑\u03c3]")


def names_a_total(label: str) -> bool:
    """Total, Total (min) or Total SMV per line."""
    if not _may_be_total(label) or label[:1] == '"':
        return False
    said = words(split_unit(label)[0])
    rest = [word for word in said if not (is_totals_label(word) or _TOTAL_ALONE.fullmatch(word))]
    return is_totals_label("".join(said)) or (len(rest) < len(said) and all(map(_is_plain, rest)))


def hints_at_total(label: str) -> bool:
    """Total front or Collar total, as against Check total height."""
    said = words(split_unit(label)[0]) if _may_be_total(label) else []
    return any("total" in hints(word) for word in (*said[:1], *said[-1:])) or said[:2] == ["sub", "total"]


def names_a_figure(label: str) -> bool:
    """Takt time, or No. of operators."""
    if _FIGURE_ENDING.search(label[:100]):
        return True
    first = _FIRST_WORD.search(label[:100])
    said = words(split_unit(label)[0]) if first and _is_plain(key(first[0])) else []
    return not _FIGURES.isdisjoint(said) and all(map(_is_plain, said))


def _may_be_total(label: str) -> bool:
    """A quick look, as every row's label gets one."""
    return not label.isascii() or bool(_TOTAL_STEM.search(label[:200]))


def _is_plain(word: str) -> bool:
    return word in _FIGURES or word in _FILLERS or word in ("sub", "grand") or word.isdigit() or bool(time_unit(word))
