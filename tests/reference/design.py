"""Writes design.json: EPANET's answers to design studies of the town in the example design-fire.

Needs: pip install owa-epanet==2.3.5
"""

import itertools
import json
import random
import tempfile
import warnings
from pathlib import Path

import epanet.toolkit as en

HERE = Path(__file__).parent
TOWN = json.loads((HERE / "../../www/examples/design-fire.json").read_text())
JUNCTIONS = TOWN["nodes"][1:]
LINKS = TOWN["links"]


def number(text):
    return float(text.split()[0])


def open_town():
    lines = ["[RESERVOIRS]", "R 70", "[JUNCTIONS]"]
    lines += [f"{n['id']} {number(n['elevation'])} {number(n['demand'])}" for n in JUNCTIONS]
    lines += ["[PIPES]"] + [f"{k['id']} {k['from']} {k['to']} {number(k['length'])} {number(k['diameter'])} 120" for k in LINKS]
    lines += ["[OPTIONS]", "Units LPS", "Accuracy 1e-7", "[REPORT]", "Messages No"]
    folder = Path(tempfile.mkdtemp())
    (folder / "town.inp").write_text("\n".join(lines))
    project = en.createproject()
    en.open(project, str(folder / "town.inp"), str(folder / "town.rpt"), "")
    en.openH(project)
    return project


def pressures(project):
    en.initH(project, 0)
    en.runH(project)
    return {n["id"]: en.getnodevalue(project, en.getnodeindex(project, n["id"]), en.PRESSURE) for n in JUNCTIONS}


def fire_flow(node, least):
    project, low, high = open_town(), 0, 1000
    for _ in range(40):
        middle = (low + high) / 2
        en.setnodevalue(project, en.getnodeindex(project, node["id"]), en.BASEDEMAND, number(node["demand"]) + middle)
        low, high = (middle, high) if min(pressures(project).values()) >= least else (low, middle)
    return low / 1000


def closure(index, least):
    project = open_town()
    en.setlinkvalue(project, index + 1, en.INITSTATUS, 0)
    found = pressures(project)
    return sum(number(n["demand"]) for n in JUNCTIONS if found[n["id"]] < least) / 1000


def cheapest(sizes, least):
    """Tries every design, from the cheapest up."""
    project, lengths = open_town(), [number(link["length"]) for link in LINKS]

    def cost(design):
        return sum(length * price for length, (_, price) in zip(lengths, design))

    for design in sorted(itertools.product(sizes, repeat=len(LINKS)), key=cost):
        for index, (diameter, _) in enumerate(design):
            en.setlinkvalue(project, index + 1, en.DIAMETER, diameter)
        if min(pressures(project).values()) >= least:
            return {"sizes": sizes, "least": least, "cost": cost(design)}
    raise ValueError("no design")


def noisy_surveys(count):
    """The mains have C = 125 and the rest 75, and each gauge has an error of 0.2 m."""
    project = open_town()
    for index, link in enumerate(LINKS):
        en.setlinkvalue(project, index + 1, en.ROUGHNESS, 125 if number(link["diameter"]) >= 200 else 75)
    true, noise = pressures(project), random.Random(1)
    return [{node: round(head + noise.gauss(0, 0.2), 3) for node, head in true.items()} for _ in range(count)]


warnings.simplefilter("ignore")
FIVE = [(80, 28), (100, 36), (150, 60), (200, 90), (300, 165)]
reference = {
    "fire": {node["id"]: fire_flow(node, 14) for node in JUNCTIONS},
    "closures": {link["id"]: closure(index, 24) for index, link in enumerate(LINKS)},
    "sizing": [cheapest(FIVE, 20), cheapest(FIVE, 30), cheapest(FIVE[1::3] + FIVE[3:4], 25)],
    "surveys": noisy_surveys(60),
}
(HERE / "design.json").write_text(json.dumps(reference) + "\n")
