"""Prints the seconds that rthym-moc takes over the main of surge.js. Needs: pip install rthym-moc==0.4.1"""

import time

import rthym_moc as moc


def made(kind, **values):
    thing = kind()
    for key, value in values.items():
        setattr(thing, key, value)
    return thing


solver = moc.MOCSolver()
solver.add_node(made(moc.NodeInput, id="0", type="PressureBoundary", head=500.0))
for node in range(1, 10):
    solver.add_node(made(moc.NodeInput, id=str(node), type="Junction", head=500.0 - 1.7 * node))
solver.add_node(made(moc.NodeInput, id="10", type="Junction", head=483.0))
# Its rigid pipe has waves of 4720 ft/s, so each of these has 200 reaches. The flow meets a closed end.
for pipe in range(10):
    ends = {"from_node": str(pipe), "to_node": str(pipe + 1)}
    solver.add_pipe(made(moc.PipeInput, id=f"P{pipe}", length=944.0, diameter=12.0, roughness=130.0, flow_gpm=800.0, **ends))
start = time.perf_counter()
solver.run(total_time=20.0, dt=0.001)
print(time.perf_counter() - start)
