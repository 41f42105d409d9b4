"""Colours shared by the report and the workbook."""

INK = "#1c2733"
LIMIT = "#b3261e"
BROKEN = "#fbdedb"
BEFORE = "#b9c2cc"
PLANNED = "#4a86c5"
OVERTIME = "#f0a030"
EXCESS = "#d9534a"
NEUTRAL = "#dbe1e7"
GROUND = "#f4f6f9"
EQUIPMENT = "#b5d3ef"
# Much darker or much paler than any task.
SETUP, RETURN, WAITING = "#586675", "#1c2733", "#fff3d6"

# Light enough for dark text, and ordered so that neighbours differ in hue.
_STATIONS = (
    *("#9cc7ee", "#f8c98c", "#a5d9a8", "#f3abb4", "#c5b4ea"),
    *("#efe08a", "#8fd8d6", "#dcb99f", "#cfe29a", "#eab7e0"),
)
CATEGORIES = ("#a9d6c0", "#f8c98c", "#a9cdf0", "#f3b4bd", "#cdbfee", "#efe08a", "#dcb99f")
OTHER_CATEGORIES, NO_CATEGORY = "#c3cad2", "#e6eaee"
_MODELS = ("#4a86c5", "#f0a030", "#3f9d7a", "#9a6fc4", "#d77fa1", "#7d8894", "#8c6239", "#b5b52f")


def station_colour(number: int) -> str:
    return _STATIONS[(number - 1) % len(_STATIONS)]


def model_colour(index: int) -> str:
    return _MODELS[index % len(_MODELS)]
