"""names.py PONDERAL FOLDER: prints a name in each script with the font that is offered, and has pdftotext copy it out.

It needs Debian's fonts-noto-core, fonts-noto-cjk, fonts-wqy-microhei and poppler-utils. The PDFs stay in FOLDER.
"""

import json
import re
import subprocess
import sys
from pathlib import Path

SAMPLES = Path(__file__).parent.parent / "fixtures/scripts"
PONDERAL, LAB = str(Path(sys.argv[1]).resolve()), Path(sys.argv[2]).resolve()
NAMES = dict(line.split("\t") for line in (SAMPLES / "names.txt").read_text(encoding="utf-8").splitlines())
OFFERED = {
    "Thai": "Noto Sans Thai",
    "Chinese": "Noto Sans CJK SC",
    "Japanese": "Noto Sans CJK JP",
    "Korean": "Noto Sans CJK KR",
    "Devanagari": "Noto Sans Devanagari",
}
# Ligatures, vowel marks, conjuncts, a joiner, and a character beyond the first plane.
HARD = ["السلام للآلات", "مُحَمَّد", "שָׁלוֹם", "ٹیکنالوجی", "น้ำหนัก ผู้ใหญ่", "किर्ति क्षत्रिय श्री र्कि", "می\u200cشود", "𠮷田はかり"]


def run(*arguments, status=0):
    ran = subprocess.run([PONDERAL, *arguments], cwd=LAB, capture_output=True, encoding="utf-8", check=False)
    assert ran.returncode == status, (arguments, ran.stdout, ran.stderr)
    return ran


def write_job(name, customer, notes=()):
    job = (SAMPLES / "job.toml").read_text(encoding="utf-8")
    keys = f"customer = {json.dumps(customer, ensure_ascii=False)}\nnotes = {json.dumps(notes, ensure_ascii=False)}"
    (LAB / f"{name}.toml").write_text(re.sub("customer = .*", lambda _: keys, job), encoding="utf-8")


def printed(name):
    """The text of the job's draft, without the marks of direction that pdftotext adds."""
    assert "warning" not in run("run", f"{name}.toml", "--pdf", f"{name}.pdf").stderr
    text = subprocess.check_output(["pdftotext", LAB / f"{name}.pdf", "-"], encoding="utf-8")
    return re.sub("[\u202a-\u202c]", "", text)


def fonts_of(name):
    return subprocess.check_output(["pdffonts", LAB / f"{name}.pdf"], encoding="utf-8")


def check_offers():
    for script, name in NAMES.items():
        lacking = json.loads(run("font", "find", name, "--json").stdout)["lacking"]
        assert [lack["fonts"][0]["family"] for lack in lacking] == ([OFFERED[script]] if script in OFFERED else [])


def check_names():
    for script, name in NAMES.items():
        write_job(script, name)
        warning = run("run", f"{script}.toml").stderr
        assert warning.count("warning:") <= 1, warning
        for file in re.findall('ponderal font add "(.*)"', warning):
            run("font", "add", file)
        assert name in printed(script), script
        assert (LAB / f"{script}.pdf").stat().st_size < 200_000, script


def check_hard_texts():
    for fonts in ["built-in Arabic", "Noto's"]:
        if fonts == "Noto's":
            for file in ["NotoNaskhArabic", "NotoSansHebrew"]:
                run("font", "add", f"/usr/share/fonts/truetype/noto/{file}-Regular.ttf")
        # The built-in font has no Urdu.
        texts = [text for text in HARD if fonts == "Noto's" or "ٹ" not in text]
        write_job("hard", "Example", texts)
        copied = printed("hard")
        assert [text for text in texts if text not in copied] == [], (fonts, copied)
    first = (LAB / "hard.pdf").read_bytes()
    printed("hard")
    assert (LAB / "hard.pdf").read_bytes() == first


def check_japanese_forms():
    run("font", "add", "/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc")
    for script, font in [("Japanese", "NotoSansCJKjp"), ("Chinese", "NotoSansCJKsc")]:
        printed(script)
        assert re.findall("NotoSansCJK..", fonts_of(script)) == [font], script


def check_thai_lines():
    """A line ends between words, though no space parts them."""
    words = ["บริษัท", "ตัวอย่าง", "เครื่อง", "ประเทศ", "มาตรฐาน"]
    write_job("lines", "Example", ["".join(words) * 12])
    lines = re.findall("[\u0e00-\u0e7f]+", printed("lines"))
    assert len(lines) > 2 and all(re.fullmatch(f"({'|'.join(words)})+", line) for line in lines), lines


def check_truetype_collection():
    settings = (LAB / "lab.toml").read_text(encoding="utf-8")
    line = "fallback_fonts = ['/usr/share/fonts/truetype/wqy/wqy-microhei.ttc#1']"
    (LAB / "lab.toml").write_text(re.sub("(?m)^fallback_fonts.*", line, settings), encoding="utf-8")
    write_job("collection", NAMES["Chinese"])
    assert NAMES["Chinese"] in printed("collection") and "WenQuanYiMicroHeiMono" in fonts_of("collection")
    (LAB / "lab.toml").write_text(settings, encoding="utf-8")


def check_issue():
    """Every script in one certificate, and in the id that its charts show."""
    path = LAB / "procedures/kilogram.toml"
    keys = f"notes = {json.dumps(list(NAMES.values()), ensure_ascii=False)}\njob ="
    path.write_text(path.read_text(encoding="utf-8").replace("job =", keys, 1), encoding="utf-8")
    for file in [path, path.with_suffix(".csv")]:
        file.write_text(file.read_text(encoding="utf-8").replace("Steel-1", "ตุ้ม 砝码 وزن 1"), encoding="utf-8")
    run("run", str(path), "--chart", "chart.png")
    run("issue", str(path))
    run("audit")


subprocess.run([PONDERAL, "init", LAB, "--example"], check=True, stdout=subprocess.DEVNULL)
check_offers()
check_names()
check_hard_texts()
check_japanese_forms()
check_thai_lines()
check_truetype_collection()
check_issue()
print(f"{len(NAMES)} names and {len(HARD)} harder texts are printed, and copy out as they went in.")
