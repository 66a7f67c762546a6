"""Time SageMath on three codes. Prints one line a figure: name, then seconds of CPU time."""
import random
import statistics
import time

import sage.all__sagemath_schemes
import sage.all__sagemath_singular
from sage.coding.ag_code import EvaluationAGCode
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.schemes.affine.affine_space import AffineSpace
from sage.schemes.curves.constructor import Curve

CODES = [
    ("hermitian16", 16, lambda x, y: y**4 + y - x**5, "inf", 15, 64),
    ("curve1", 343, lambda x, y: x**6 + y**6 + x, "origin", 19, 200),
    ("curve3", 1331, lambda x, y: y**5 - x**6 - x - 1, "inf", 36, 200),
]

random.seed(1)
for name, order, equation, pole, degree, length in CODES:
    start = time.process_time()
    field = GF(order, "a")
    plane = AffineSpace(field, 2, names="x,y")
    curve = Curve(equation(*plane.gens()), plane)
    place = (curve.places_at_infinity() if pole == "inf" else curve(0, 0).places())[0]
    points = [other for other in curve.places() if other != place][:length]
    code = EvaluationAGCode(points, place.divisor(degree))
    decoder = code.decoder("K")
    print(f"{name}/setup", time.process_time() - start, flush=True)

    symbols = [symbol for symbol in field if symbol]
    times = []
    for _ in range(11):
        sent = code.random_element()
        error = vector(field, length)
        for position in random.sample(range(length), (length - degree - 1) // 2):
            error[position] = random.choice(symbols)
        received = sent + error
        start = time.process_time()
        decoded = decoder.decode_to_code(received)
        times.append(time.process_time() - start)
        assert decoded == sent
    print(f"{name}/decode", statistics.median(times), flush=True)
