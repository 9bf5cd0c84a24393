"""Writes tests/frozen/homework-1.json from the rules in docs/homework.md, with none of the crate's code."""

import base64
import json
import re
import unicodedata
import zlib
from decimal import Decimal
from pathlib import Path

ROOT = Path(__file__).parents[2]
MASK = 2**64 - 1


def hashed(text):
    state = 0xCBF29CE484222325
    for byte in text.encode():
        state = (state ^ byte) * 0x100000001B3 & MASK
    state = (state ^ state >> 30) * 0xBF58476D1CE4E5B9 & MASK
    state = (state ^ state >> 27) * 0x94D049BB133111EB & MASK
    return state ^ state >> 31


def tag(text):
    return "".join("0123456789ABCDEFGHJKMNPQRSTVWXYZ"[hashed(text) >> 5 * place & 31] for place in range(6))


def key(name):
    plain = re.sub("['’\u0300-\u036f]", "", unicodedata.normalize("NFKD", name.lower()))
    words = [word.lstrip("0") or "0" for word in re.findall(r"[^\W_]+", plain)]
    return " ".join(words if re.search("[0-9]", plain) else sorted(words))


def value(varied, draw):
    number, space, unit = varied["about"].partition(" ")
    reach = abs(Decimal(number)) * varied["percent"] / 100
    step = Decimal(10) ** (reach / 10).adjusted()
    steps = int(reach / step)
    drawn = Decimal(number) + step * (hashed(f"{draw}:{varied['given']}") % (2 * steps + 1) - steps)
    return f"{drawn.normalize():f}{space}{unit}"


def numbers(homework, name):
    for index, item in enumerate(homework["problems"]):
        bits = "".join(f"{int(digit, 16):04b}" for digit in item["draws"])
        passed = [draw for draw, bit in enumerate(bits) if bit == "1"]
        draw = passed[hashed(f"{homework['id']}:{index}:{key(name)}") % len(passed)]
        yield {varied["given"]: value(varied, draw) for varied in item["vary"]}


def packed(data):
    return base64.urlsafe_b64encode(data).decode().rstrip("=")


def code(homework, name, answers):
    body = f"GL1.{homework['id']}." + packed("\n".join([name, *answers]).rstrip().encode())
    return f"{body}.{tag(body)}"


def item(example, ask, vary, draws):
    return {
        "problem": json.loads((ROOT / f"www/examples/{example}.json").read_text()),
        "ask": [{"result": result, "unit": unit} for result, unit in ask],
        "vary": [{"given": given, "about": about, "percent": percent} for given, about, percent in vary],
        "draws": draws,
    }


HOMEWORK = {
    "homework": 1,
    "id": "W3K7QD",
    "title": "Week 3",
    "tolerance": 2.0,
    "problems": [
        item(
            "pipe-flow",
            [("/unknown", "L/s"), ("/velocity", "m/s")],
            [("/length", "500 m", 20), ("/head_loss", "6 m", 25), ("/roughness", "0.26 mm", 5)],
            "f" * 64,
        ),
        item(
            "moody-point",
            [("/unknown", "")],
            [("/reynolds", "2e5", 50), ("/relative_roughness", "0.001", 30)],
            "e5b7" * 16,
        ),
        item(
            "network-two-loops",
            [("/links/AB/flow", "L/s"), ("/nodes/D/head", "m")],
            [("/nodes/1/demand", "60 L/s", 10), ("/nodes/0/head", "70 m", 1)],
            "7f3d" * 16,
        ),
    ],
}
ANSWERS = ["47.5", "1,51 m/s", "2.1 × 10⁻²", "", "30 m"]
NAMES = ["Student A", "a,  STUDENT", "Étudiant O’Été", "0012345", "s-2024-17", "学生 甲"]

frozen = {
    "set": HOMEWORK,
    "link": packed(zlib.compress(json.dumps(HOMEWORK).encode(), 9)),
    "answers": ANSWERS,
    "students": [
        {"name": name, "numbers": list(numbers(HOMEWORK, name)), "code": code(HOMEWORK, name, ANSWERS)}
        for name in NAMES
    ],
}
(ROOT / "tests/frozen/homework-1.json").write_text(json.dumps(frozen, ensure_ascii=False, indent=1) + "\n")
