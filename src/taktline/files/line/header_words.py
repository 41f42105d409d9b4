"""What a header or a label says: for certain, if it is a usual one, or by the words in it."""

import re
import unicodedata
from functools import lru_cache

from taktline.files.formats.cells import Cell, key
from taktline.files.line.known_headers import DETAILS, PLACES, TASKS
from taktline.files.tables.headers import Vocabulary, split_unit, time_unit

ID_ROLES = ("id", "task", "row_number")  # the surest first
ORDER_ROLES = ("predecessors", "successors")

_AVERAGE = r" (avg|average|mean|moyen(ne)?|ortalama|promedio|medi[ao]|mittel(wert)?) |平均"
# Each pattern is tried on the plain words of a text, with a space at both ends.
_HINTS = {
    "time": r"time|duration|zeit|dauer| sure| zaman| temp[so]|duree|tiempo|dura[ct]|时|時|工数|秒"
    r"| (sam|smv|c ?t|tek) |" + _AVERAGE,
    "standard": r" (sam|smv|std|allowed) |with allowance|zuschlag|standar|estandar|vorgabe"
    r"|major|allou|padrao|标准|標準",
    "average": _AVERAGE,
    "reading": r"^ (t|c|r|ct|no|n)? ?\d+ (st |nd |rd |th )?$|time|obs|reading|cycle|trial|run |sample|lap |round|mess"
    r"|zeit|zyklus|olcum|gozlem|sure|mesure|releve|temp[so]|tiempo|ciclo|toma|lectura|medi[cd]|rilie|prova|次|回|时|時",
    "work": r" (n?n?va|[bers]?nva|svaa?|value|walk\w*|wait\w*|waste|work|manual|hand|helper|machine|m c|mc) "
    r"|手作業|歩行|手待|正味|付随",
    "order": r"preced|relation.* task|vorrang|oncelik ilis|dependenc|先后|先後|优先关系|優先関係",
    "predecessors": r"predec|preced(ed|ing|ent)| preds? |oncul|vorgae?nger|anterior|antecess|antecedent"
    r"|prereq|紧前|緊前|前置|先行",
    "successors": r"suc+es+(o|eu)r|succeed|follower|followed|ardil|nachfolg|紧后|緊後|后续|後続|後續",
    "earlier": r" (after|follows?|prev|previous|prior|requires|depends|first"
    r"|apres|nach|onceki|despues|depois|dopo) |前",
    "later": r" (next|before|precedes?|antecede|following|then|sonraki|avant|vor|antes|prima) "
    r"|suivant|siguient|seguint|proxim|successiv|nachst|folge|后|後|次",
    "station": r"station|^ (stn|st|ws) |istasyon|arbeitsplatz|estaci|estacao|stazione| p(oste|uesto|osto) |工位|工站",
    # These are neither a task's time nor other tasks, though their numbers may look it.
    "other": r"takt|idle|cumul|kumul|acumul|target|manpower|capacit|efficien|verim|rating|allowance|percent|cost"
    r"|setup|changeover| c o |rustzeit"
    r"| (machines?|m c|mc|equipment|tools?|attachments?|category|type|class|remarks?|notes?|comments?|operators"
    r"|workers|helpers?|qty|quantity|freq|frequency|pcs|rank|weight|priority|level|zone|side|section|group|grade"
    r"|sd|dev|deviation|variance) |^ (start|end|finish) (time |date |$)|mas?c?hin[ae]|makine|maquina|[ck]ategor"
    r"|节拍|節拍|タクト|人数|人數|数量|设备|設備|备注|備考|宽放|余裕|评比",
    "apart": r"incompat|conflict|apart|together|zon[ie]|exclu|same station|skill|setup|changeover",
    "count": r"(^| no| number| nb| nombre) (of|de) | count |anzahl|sayisi",
    "total": r" (sub|grand|sous)?tota(l[ise]?|les|ux) | (sum|suma|soma|somma|somme) |toplam|summe |gesamt"
    r"|[合小总總共累][计計]|^ [总總計]|∑| \u03c3 ",
}
_PATTERNS = {hint: re.compile(pattern) for hint, pattern in _HINTS.items()}
_NOT_UNITS = ("s", "h", "sa", "ms", "std")  # alone in a header, these are likelier something else
_LATIN = re.compile(r"[\x00-\u024f]+")


def words(text: str) -> list[str]:
    """Without case or accents. TaskTime2 is three words."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", text[:200]))
    return [key(word) or word for word in re.findall(r"[^\W\d_]+|\d+|∑", spaced)]


def role_of(header: Cell | None) -> str | None:
    """The role of a usual header, also in the plural, numbered, or in two languages."""
    return _role(header[:300]) if isinstance(header, str) else None


def detail_of(header: str) -> str | None:
    """As `role_of`, for equipment, spreads, categories and notes."""
    numbered = DETAILS.role(header.rstrip("0123456789")) == "machine"  # Machine 1, Machine 2
    return "machine" if numbered else DETAILS.role(header) or _in_two_languages(DETAILS, header[:300])


def place_of(header: str) -> str | None:
    """As `role_of`, for sides, zones and setup groups."""
    return PLACES.role(header) or _in_two_languages(PLACES, header[:300])


def hints(text: Cell | None) -> frozenset[str]:
    return _hints(text[:300]) if isinstance(text, str) else frozenset()


def names_order(header: Cell | None) -> bool:
    """Whether it speaks of precedence, as against a word such as Before, which may also head a time."""
    said = hints(header)
    return role_of(header) in ORDER_ROLES or bool(said & {"order", *ORDER_ROLES} and "time" not in said)


def unit_of(header: str) -> str | None:
    return split_unit(header)[1] or (time_unit(header) if key(header) not in _NOT_UNITS else None)


@lru_cache(4096)
def _role(header: str) -> str | None:
    if role := TASKS.role(header):
        return role
    if (role := TASKS.role(header.rstrip("0123456789"))) in ORDER_ROLES:  # Predecessor 1, Predecessor 2
        return role
    if header[-1:] in ("s", "S") and TASKS.role(header[:-1]) == "task":
        return "task"
    return _in_two_languages(TASKS, header)


def _in_two_languages(vocabulary: Vocabulary, header: str) -> str | None:
    bare = split_unit(header)[0]
    by_script = {vocabulary.role(part) for part in ("".join(_LATIN.findall(bare)), _LATIN.sub("", bare)) if key(part)}
    by_mark = {vocabulary.role(part) for part in re.split(r"[/\n]", bare)}
    return next((roles.pop() for roles in (by_script - {None}, by_mark) if len(roles) == 1), None)


@lru_cache(4096)
def _hints(text: str) -> frozenset[str]:
    plain = words(text)
    spaced = f" {' '.join(plain)} "
    found = {hint for hint, pattern in _PATTERNS.items() if pattern.search(spaced)}
    if unit_of(text) or any(len(word) > 3 and time_unit(word) in ("s", "min") for word in plain):
        found.add("time")
    return frozenset(found | {"other"} if "%" in text else found)
