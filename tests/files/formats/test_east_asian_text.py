import pytest

from taktline.files.formats.decoding import decode
from taktline.schemas.errors import Unreadable
from tests.files.samples import read, tasks


def table(names, delimiter=","):
    rows = [("ID", "Name", "Time"), *((str(number), name, "5") for number, name in enumerate(names, 1))]
    return "".join(delimiter.join(row) + "\n" for row in rows)


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("gb18030", ["焊接", "检验"]),
        ("gb18030", ["贴标签", "装PCB板", "封箱"]),
        ("gb18030", ["折弯", "下料", "裁剪"]),
        ("gb18030", ["上料", "下料"]),  # also capitals in windows-1251
        ("gb18030", ["外观检查"]),
        ("cp950", ["鎖螺絲", "包裝"]),
        ("cp950", ["功能測試", "上蓋"]),  # 功 and 蓋 end in the byte of a backslash
        ("cp932", ["溶接", "検査"]),
        ("cp932", ["ねじ締め", "ラベル貼り", "表面①"]),
        ("cp932", ["ﾈｼﾞｼﾒ", "ｹﾝｻ"]),
        ("cp932", ["ﾓｰﾀｰ組立", "ﾊﾞﾘ取り"]),
        ("cp949", ["나사 조임", "포장"]),
        ("euc_jp", ["ねじ締め", "梱包"]),
    ],
)
def test_a_short_table_is_read_and_its_code_page_named(encoding, names):
    problem, warnings = read(table(names).encode(encoding))
    assert [task["name"] for task in problem["tasks"]] == names
    assert f"is read as {encoding}." in warnings[0]


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        *(("cp1252", [name]) for name in ("Ölen", "Turn 90°", "Ø12", "5 µm", "±2°", "Größe", "Créée", "ÉCROU")),
        *(("cp1254", [name]) for name in ("ÖLÇÜM", "Iğ", "Şiş", "DÜĞME", "ÖĞESI")),
        *(("cp1251", [name]) for name in ("КОРПУС", "ТЕСТ", "Клей", "шайба", "ВСТАВКА", "ГСМ")),  # noqa: RUF001
        ("cp1250", ["BŁĘDNY", "ZŁĄCZE"]),
        ("cp1250", ["Kříž", "Čištění"]),
    ],
)
def test_letters_that_also_pair_up_as_east_asian_text(encoding, names):
    assert decode(table(names).encode(encoding))[0] == table(names)


def test_a_close_call_is_refused_with_both_readings():
    file = table(["용접", "절곡", "세척"]).encode("cp949")
    with pytest.raises(Unreadable, match=r'could be .*cp949 \("용접 절곡 세척"\).*`encoding`'):
        read(file)
    assert tasks(file, encoding="cp949")[0]["name"] == "용접"


def test_names_that_come_late_in_a_long_file():
    text = table(["Fit the part"] * 8000 + ["焊接", "检验"])
    assert decode(text.encode("gbk")) == (text, "gb18030")


def test_a_bar_within_a_character_separates_nothing():
    assert "ポ".encode("cp932").endswith(b"|")
    assert tasks(table(["ポンプ取付"], "|").encode("cp932"))[0]["name"] == "ポンプ取付"


def test_a_broken_character_is_a_fault_and_no_other_code_page():
    file = table(["外观检查", "安装电机", "老化测试", "气密性试验", "包装入库"]).encode("gbk") + b"6,\xb0,5\n"
    with pytest.raises(Unreadable, match="Line 7 is not valid gb18030"):
        read(file)
