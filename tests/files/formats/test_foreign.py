import pytest

from taktline.schemas.errors import Unreadable
from tests.files.formats.books import archive, compound_file
from tests.files.samples import read, tasks

TABLE = "<table><tr><td>id,time</td></tr>\n<tr><td>1,5</td></tr></table>"
XML = '<?xml version="1.0"?>\n'
FILES = [
    (TABLE, "web page"),
    (f"\ufeff\n<!DOCTYPE html>\n<html>{TABLE}</html>", "web page"),
    (f'<!-- report -->\n<HTML xmlns:x="urn:schemas-microsoft-com:office:excel">{TABLE}'.encode("utf-16"), "web page"),
    (f"{XML}<html>工序{TABLE}</html>".encode("gbk"), "web page"),
    ("MIME-Version: 1.0\nX-Document-Type: Workbook\n", "web archive"),
    (f'{XML}<Workbook\n xmlns="urn:schemas-microsoft-com:office:spreadsheet">', "Excel 2003 XML"),
    (f'{XML}<office:document office:version="1.3">', r"\.fods"),
    (f"{XML}<tasks/>", "an XML file"),
    (b"\x09\x04\x06\0\0\0\x10\0\0\0", "Excel 4 or earlier"),
    (archive({"xl/workbook.bin": ""}), r"\.xlsb"),
    (archive({"Index/Document.iwa": ""}), "Apple Numbers"),
    (archive({"mimetype": "application/vnd.oasis.opendocument.text"}), "not an .xlsx or .ods workbook"),
    (compound_file("WordDocument", b"text"), "not a workbook"),
]


@pytest.mark.parametrize(("file", "name"), FILES, ids=[name for _, name in FILES])
def test_a_format_that_we_do_not_read_is_named_with_a_remedy(file, name):
    with pytest.raises(Unreadable, match=f"{name}.* or CSV"):
        read(file)


def test_angle_brackets_alone_are_no_markup():
    assert tasks("<number of tasks>\n1\n<task times>\n1 5\n<end>\n") == [{"id": "1", "time": 5}]
    assert tasks("id,name,time\n1,<table>,5\n") == [{"id": "1", "name": "<table>", "time": 5}]
