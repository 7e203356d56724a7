"""Seeded irregular frames with their schedules, some of whose joints fail."""

import random
from itertools import accumulate

from buildings import Building


def random_building(seed, bays=(2, 2, 3)):
    chance = random.Random(seed)
    building = Building(fc=chance.choice([25, 30, 40]))
    xs, ys = ([0, *accumulate(chance.choice([4500, 6000, 7500]) for _ in range(count))] for count in bays[:2])
    building.grid(xs, ys, [0, *accumulate(chance.choice([3200, 4000]) for _ in range(bays[2]))])
    beams = ["Section,Top,Bottom,Stirrups,Cover"]
    columns = ["Section,Bars,Bars along depth,Bars along width,Hoops,Legs along depth,Legs along width,Hoop zone,Cover"]
    for index in range(3):
        building.section(f"G{index}", chance.choice([500, 600, 700]), chance.choice([300, 400, 500]))
        size = chance.choice([19, 22, 25])
        beams.append(
            f"G{index},{chance.randint(3, 7)}D{size},{chance.randint(3, 4)}D{size},2D10-{chance.choice([100, 150])},40"
        )
        building.section(f"K{index}", chance.choice([500, 600, 800]), chance.choice([450, 600]))
        depth, width = chance.randint(3, 5), chance.randint(3, 4)
        hoops = f"D{chance.choice([10, 13])}-{chance.choice([100, 150])}"
        hoops += f",{chance.randint(2, width)},{chance.randint(2, depth)}"
        columns.append(f"K{index},{2 * (depth + width) - 4}D{chance.choice([22, 25])},{depth},{width},{hoops},900,40")
    for label, member in building.members.items():
        if label[0] == "C":
            member |= {"section": f"K{chance.randrange(3)}", "angle": chance.choice([0, 0, 90, 20])}
            low = chance.uniform(-100e3, 1000e3)
            building.axial_of[label] = {
                "1.2D+EX": (low + 400e3, low + chance.uniform(500e3, 2500e3)),
                "0.9D+EY": (low, low + 600e3),
            }
        else:
            member |= {"section": f"G{chance.randrange(3)}", "release_m3_j": chance.random() < 0.1}
            member |= dict.fromkeys(
                ("offset_yi", "offset_yj") if label[0] == "X" else ("offset_xi", "offset_xj"), chance.choice([0, 0, 50])
            )
    building.bending = dict.fromkeys(("1.2D+EX", "0.9D+EY"), (120e6, 60e6, 60e3))
    building.add("S", (0, 0, member["end"][2]), (-1500, -400, member["end"][2]), "G0")
    return building, ("\n".join(beams), "\n".join(columns))
