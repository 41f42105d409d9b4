import pytest

from taktline.schemas.errors import TooLarge, Unreadable
from taktline.schemas.limits import Limits
from tests.files.samples import HEADER, ROWS, TASKS, read, refusal, tasks, text_table, warnings

CLEAN = text_table([HEADER, *ROWS])
SEMICOLONS = "id;time;predecessors\n1;12,0;\n2;7,5;1\n4;30,0;\n6;65,0;2,4\n9;8,0;4,6\n"


@pytest.mark.parametrize(
    "file",
    [
        *(text_table([HEADER, *ROWS], delimiter) for delimiter in ",;\t|"),
        *(CLEAN.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")),
        *(CLEAN.replace("\n", ending) for ending in ("\r\n", "\r", "\r\r\n", "\n\n", "\n,,\n", ",,\n", " \n")),
        SEMICOLONS,
        "sep=;\n" + SEMICOLONS,
        CLEAN.upper(),
        CLEAN.rstrip() + "\x1a",
        ' id , time , predecessors\n 1 , 12 ,\n2,\u00a07.5 , 1\n4,30\n6, 65, "2,4" \n9,8,"4,6"\n',
        CLEAN + "id,time,predecessors\n",
        CLEAN.replace("\n1,", '\n="1",'),
    ],
    ids=repr,
)
def test_every_spelling_of_the_clean_file_reads_alike(file):
    assert read(file) == ({"tasks": TASKS}, [])


def test_commas_in_titles_do_not_hide_semicolons():
    file = "Line 4, fans\nMarch, second shift\n\n" + SEMICOLONS
    assert tasks(file) == TASKS
    assert "header is on row 4" in warnings(file)


@pytest.mark.parametrize(
    ("encoding", "header", "name"),
    [
        ("cp1254", "İşlem No;İşlem Adı;İşlem Süresi;Öncül", "Gövdeyi bağla"),
        ("iso8859-9", "No;Açıklama;Süre;Öncül", "Işık şalteri"),
        ("cp857", "İşlem No;İşlem Adı;İşlem Süresi;Öncül", "Gövdeyi bağla"),
        ("cp1252", "Nr;Bezeichnung;Dauer;Vorgänger", "Gehäuse schließen"),
        ("cp850", "Nr;Bezeichnung;Dauer;Vorgänger", "Gehäuse schließen"),
        ("cp1252", "N°;Libellé;Durée;Prédécesseurs", "Boîtier à cœur"),
        ("mac-roman", "No;Libellé;Durée;Prédécesseurs", "Boîtier à vis"),
        ("cp1252", "Nº;Descripción;Duración;Predecesoras", "Piñón"),
        ("cp1251", "id;name;time;predecessors", "Корпус"),
        ("cp1250", "id;name;time;predecessors", "Złóż obudowę"),
    ],
)
def test_a_legacy_code_page_is_worked_out_and_named(encoding, header, name):
    file = f"{header}\n1;{name};5;\n".encode(encoding)
    assert tasks(file) == [{"id": "1", "name": name, "time": 5}]
    assert "is not Unicode" in warnings(file)


def test_the_caller_can_name_the_encoding():
    file = "id,name,time,predecessors\n1,Корпус,5,\n".encode("koi8-r")
    assert read(file, encoding="KOI8-R") == ({"tasks": [{"id": "1", "name": "Корпус", "time": 5}]}, [])
    assert "not a text encoding" in refusal(file, encoding="rot13")
    with pytest.raises(Unreadable, match="Line 2 is not valid utf-8"):
        read(file, encoding="utf-8")


def test_an_unquoted_list_is_refused_and_not_cut_short():
    assert "Row 5, column D: The row has more cells" in refusal(CLEAN.replace('"', ""))


def test_an_open_quotation_mark_does_not_swallow_rows():
    assert "Row 2: a quotation mark" in refusal('id,time,name\n1,5,"Base\n2,5,Fan\n')


@pytest.mark.parametrize(
    ("file", "cause"),
    [
        (b"", "empty"),
        (b" \n", "empty"),
        (b"hello there", "neither JSON nor a table"),
        (b'// exported\n{"tasks": [], "stations": 1}', "Not valid JSON at line 1"),
        (b"id,name,time\n1,Base\0,5\n", "Line 2 holds a zero byte"),
        ("İş;Süre;Öncül\n".encode() + b"\xe7;5;\n", "Line 2 is not valid utf-8"),
        (b'{"tasks": [', "Not valid JSON"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not in a format"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "damaged"),
        (b"PK\x03\x04 cut short", "damaged"),
    ],
)
def test_what_is_no_table_is_unreadable(file, cause):
    with pytest.raises(Unreadable, match=cause):
        read(file)


def test_a_table_past_the_limit_is_not_read_to_its_end():
    # Had the last line been reached, the fault would be its quotation mark.
    with pytest.raises(TooLarge, match="over 10 rows"):
        read("id,time\n" + "".join(f"{task},1\n" for task in range(2000)) + '"', Limits(tasks=10))
    with pytest.raises(TooLarge, match="the limit is 4"):
        read(CLEAN, Limits(tasks=4))


def test_ranges_cannot_stand_for_more_than_a_body_holds():
    with pytest.raises(TooLarge, match="ranges and lists"):
        read("id,time,allowed stations\n1,1,1-9000\n", Limits(body_bytes=1000))
