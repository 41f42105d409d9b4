"""The route that shows a file's first rows, so that a person can point at its columns."""

from flask import Response
from flask_smorest import Blueprint

from taktline.files import preview_line
from taktline.files.line.preview import FIRST_ROWS, LONGEST_CELL, MOST_COLUMNS, MOST_SHEETS
from taktline.files.readers import choices_of
from taktline.schemas.containers import ListOf, Object
from taktline.schemas.fields import Flag
from taktline.schemas.outcome import AnswerSchema, Count, Label
from taktline.service.api.backend import backend
from taktline.service.api.documents import FaultSchema
from taktline.service.api.inputs import read_upload
from taktline.service.api.routes.answers import json_document
from taktline.service.api.spec import BINARY, OCTETS, answer, file_parameters, operation

blueprint = Blueprint("Previews", __name__, description="See how a file is laid out.")


class PreviewColumnSchema(AnswerSchema):
    label = Label("Its letter; with `tasks_across`, the number of the file's row.", "C")
    name = Label("The value by which a parameter names it: its label, unless another column is headed so.", "C")
    read_as = Label(
        "The parameter that stands for its use. Null if none does, or the reader did not get that far.",
        "time_column",
        allow_none=True,
    )
    guessed = Flag("Whether that use was worked out, with no parameter or usual header to settle it.", False)


class PreviewRowSchema(AnswerSchema):
    number = Count("As `header_row` counts it, from 1.", 2)
    cells = ListOf(Label(), f"One for each column, as text of up to {LONGEST_CELL} characters.", ["1", "Frame", "32"])


class PreviewSheetSchema(AnswerSchema):
    name = Label("Null for a text table.", "Tasks", allow_none=True)
    has_tasks = Flag("Whether it is read as the task table.", True)
    tasks_across = Flag("If true it is shown turned: each of `rows` is a column of the file.", False)
    header_row = Count("The row of the task table's headers, if it has one.", 1, allow_none=True)
    columns = ListOf(Object(PreviewColumnSchema), f"The first {MOST_COLUMNS} that hold something.")
    rows = ListOf(Object(PreviewRowSchema), f"The first {FIRST_ROWS} that hold something; more under a late header.")


class PreviewSchema(AnswerSchema):
    sheets = ListOf(
        Object(PreviewSheetSchema),
        f"The first {MOST_SHEETS} that hold something, and the task table's. None for JSON or a research format.",
    )
    errors = ListOf(Object(FaultSchema), "What kept the tables from being read. The problem itself is not checked.")


@operation(
    blueprint,
    "POST",
    "/v1/line-imports/preview",
    {200: answer("The file's first rows, and the use of each column.", PreviewSchema)},
    (400, 413),
    parameters=file_parameters(choices_of("line_balance")),
    requestBody={"required": True, "content": {OCTETS: {"schema": BINARY}}},
)
def preview_line_file() -> Response:
    """Show a file's first rows

    Also says which column `import_line` takes for what, given the same parameters. It answers even if the table
    can be read in several ways, so that a person can choose. Nothing is solved or stored.
    """
    data, parameters = read_upload()
    with backend().turn(len(data)):
        return json_document(preview_line(data, parameters, backend().settings.limits))
