"""Left, right and either, as people write them."""

from collections.abc import Collection, Iterable

from taktline.files.formats.cells import Cell, key, written
from taktline.files.line.columns.times import DASHES
from taktline.files.tables.headers import Vocabulary

_NEARLY_ALL = 0.8
NO_SIDE = "is not a side. Write L, R or E: left, right or either."
_WORDS = Vocabulary(
    left="l, left, lh, lhs, left side, left hand, left hand side, sol, sol taraf, links, li, linke seite, g, gauche, "
    "i, izq, izquierda, izquierdo, esq, esquerda, esquerdo, le, s, sx, sinistra, sinistro, 左, 左侧, 左側, 左边, 左邊",
    right="r, right, rh, rhs, right side, right hand, right hand side, sag, sag taraf, rechts, re, rechte seite, d, "
    "droite, droit, der, dcha, derecha, derecho, dir, direita, direito, ld, dx, destra, destro, "
    "右, 右侧, 右側, 右边, 右邊",
    either="e, either, either side, any, any side, l/r, r/l, lh/rh, rh/lh, left/right, left or right, farketmez, "
    "herhangi, sol/sag, egal, beliebig, links/rechts, indifferent, g/d, cualquiera, indistinto, indiferente, qualquer, "
    "qualsiasi, indifferente, 任意, 任一, 均可, 左右, どちらでも, どちらか",
    both="b, both, both sides, her ikisi, her iki taraf, ikisi, beide, beidseitig, les deux, ambos, ambas, entrambi, "
    "两侧, 兩側, 双侧, 双边, 両側, 両方",
)


def holds_sides(cells: Collection[Cell]) -> bool:
    """R is also the rear, and B the back; so with slips among the cells, both left and right must be there."""
    said = [cell for cell in cells if cell not in DASHES]
    sides = sides_of(said)
    known, named = sum(cell in sides for cell in said), set(sides.values()) - {"either"}
    return bool(named) if known == len(said) else len(named) == 2 and known >= _NEARLY_ALL * len(said)


def says_both(cell: Cell) -> bool:
    return _WORDS.role(cell) == "both"


def sides_of(cells: Iterable[Cell]) -> dict[Cell, str]:
    """The side that each cell of one column names, if it names one."""
    sides = {cell: "either" if role == "both" else role for cell in set(cells) if (role := _WORDS.role(cell))}
    letters = {key(written(cell)) for cell in sides}
    # Beside D alone, E is Portuguese: esquerda and direita.
    if "d" in letters and "r" not in letters and "left" not in sides.values():
        sides |= {cell: "left" for cell in sides if key(written(cell)) == "e"}
    return sides
