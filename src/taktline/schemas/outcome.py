"""What results of every kind share."""

from functools import partial
from typing import Any, ClassVar, get_args

from marshmallow import Schema, fields, missing

from taktline.engine.options import Method
from taktline.engine.outcome import Status, StopReason
from taktline.schemas.containers import ListOf, Object
from taktline.schemas.fields import Choice, Documented, Figure, Flag


class Label(Documented, fields.String):
    """A string in an answer."""


class Count(Documented, fields.Integer):
    """A whole number in an answer."""


class AnswerSchema(Schema):
    """Describes an answer: every field is always there, but for those named as `optional`."""

    # Left out where they are None. A field that a stored result may lack belongs here too.
    optional: ClassVar[tuple[str, ...]] = ()

    def on_bind_field(self, field_name: str, field_obj: fields.Field) -> None:
        field_obj.required = field_name not in self.optional

    def dump(self, obj: Any, **_: Any) -> dict[str, Any]:
        """Of one dict or object. marshmallow's own, with its hooks and accessors, takes several times as long."""
        read = obj.get if isinstance(obj, dict) else partial(getattr, obj)
        return {
            name: field._serialize(value, name, obj)
            for name, field in self.dump_fields.items()
            if (value := read(name, missing)) is not missing and (value is not None or field.required)
        }


class GoalResultSchema(AnswerSchema):
    name = Label("The goal.", "stations")
    value = Figure("Its value in this plan.", 5)
    bound = Figure("A proved lower bound, given the values of the goals before it.", 5)
    optimal = Flag("Whether the value is proved to be the least.", True)


class ConflictSchema(AnswerSchema):
    rule = Label("The name of the request field.", "takt_time")
    ids = ListOf(Label(), "The ids concerned.", ["weld"])
    message = Label("The rule in a planner's words.", "Task weld takes 71 s; takt is 60 s.")


class OutcomeSchema(AnswerSchema):
    status = Choice(
        get_args(Status),
        "`optimal`: every goal is proved. `feasible`: a valid plan. `infeasible`: proved to have no plan. "
        "`unknown`: no plan found and none ruled out.",
        "optimal",
    )
    stop_reason = Choice(
        get_args(StopReason),
        "Why the search ended; null while it runs. `stalled`: the method has nothing left to try. "
        "`stopped`: on request. `time_limit`, `iteration_limit`, `gap` and `stall_time`: by that option.",
        "proved",
        allow_none=True,
    )
    method = Choice(get_args(Method), "The method that ran.", "auto")
    seconds = Figure("Wall time of the search.", 0.02)
    goals = ListOf(
        Object(GoalResultSchema),
        "The goals in the order in which they were minimised; empty without a plan.",
        [{"name": "stations", "value": 5, "bound": 5, "optimal": True}],
    )
    conflict = ListOf(Object(ConflictSchema), "If infeasible, a few rules that cannot hold together.", [])
