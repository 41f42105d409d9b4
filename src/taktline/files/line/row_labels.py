"""What a row's label says of it. Labels only back up arithmetic and shape: "Check total height" is a task."""

import re

from taktline.files.formats.cells import is_totals_label
from taktline.files.line.header_words import hints, words
from taktline.files.tables.headers import split_unit, time_unit

_FIGURES = frozenset(
    """cycle efficiency target demand operators workers manpower stations workstations machines helpers average mean
    avg max maximum minimum bottleneck output pitch capacity available loss delay smoothness allowance quantity
    smv sam content cevrim verimlilik talep ortalama sayisi zykluszeit anzahl effizienz wirkungsgrad durchschnitt
    efficacite rendement demande operateurs postes moyenne cadence ciclo eficiencia demanda operarios operadores
    estaciones estacoes promedio media efficienza operatori stazioni""".split()  # noqa: SIM905
)
_FILLERS = frozenset(
    """time no number of per line balance balancing rate required needed theoretical actual desired total min
    production daily day shift hour hourly pcs unit units work working task station operator index the ct
    suresi zamani hat istasyon stationen mitarbeiter temps nombre de du d tiempo tempo numero di linea linha""".split()  # noqa: SIM905
)
_ANYWHERE = re.compile(
    r"\btakt|タクト|サイクルタイム|节拍|節拍|平衡率|效率|効率|人数|人數|瓶颈|工位数|目标|平均", re.IGNORECASE
)
_TOTAL_ALONE = re.compile(r"(sub)?total[ei]|soma|somma|[合小总總累共][计計](时间|時間|工时)?|[∑\u03c3]")


def names_a_total(label: str) -> bool:
    """Total, Total (min) or Total SMV per line."""
    if "total" not in hints(label) or label[:1] == '"':
        return is_totals_label(label)
    said = words(split_unit(label)[0])
    rest = [word for word in said if not (is_totals_label(word) or _TOTAL_ALONE.fullmatch(word))]
    return is_totals_label("".join(said)) or (len(rest) < len(said) and all(map(_is_plain, rest)))


def hints_at_total(label: str) -> bool:
    """Total front or Collar total, as against Check total height."""
    said = words(split_unit(label)[0]) if "total" in hints(label) else []
    return any("total" in hints(word) for word in (*said[:1], *said[-1:])) or said[:2] == ["sub", "total"]


def names_a_figure(label: str) -> bool:
    """Takt time, or No. of operators."""
    if label.endswith((":", "=")) or _ANYWHERE.search(label[:100]):
        return True
    said = words(split_unit(label)[0])
    return not _FIGURES.isdisjoint(said) and all(map(_is_plain, said))


def _is_plain(word: str) -> bool:
    return word in _FIGURES or word in _FILLERS or word in ("sub", "grand") or word.isdigit() or bool(time_unit(word))
