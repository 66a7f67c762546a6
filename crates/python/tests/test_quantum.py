"""Quantum codes, against their definitions and against `stim`."""

import io
import itertools
import pickle

import agcode
import numpy as np
import pytest
import stim

HAMMING = [[1, 0, 0, 1, 1, 1, 0], [0, 1, 0, 0, 1, 1, 1], [0, 0, 1, 1, 1, 0, 1]]
ON_QUBITS = {
    "Steane": {"quantum": "css", "family": "bch", "field": 8, "distance": 3, "stabilizer": HAMMING},
    "five": {"quantum": "hermitian", "field": 4, "matrix": [[1, 0, 1, 2, 2], [0, 1, 2, 2, 1]]},
    "curve": {
        "quantum": "css",
        "field": 4,
        "curve": "hermitian",
        "divisor": "5*inf",
        "stabilizer": "3*inf",
        "qubits": True,
    },
}


def css(larger, smaller):
    return agcode.QuantumCode(
        quantum="css",
        field=16,
        curve="hermitian",
        divisor=f"{larger}*inf",
        stabilizer=f"{smaller}*inf",
    )


def pauli(operator):
    x, z = np.split(np.asarray(operator, bool), 2)
    return stim.PauliString.from_numpy(xs=x, zs=z)


def light_errors(length, weight):
    for positions in itertools.combinations(range(length), weight):
        for letters in itertools.product([1, 2, 3], repeat=weight):
            error = np.zeros((2, length), int)
            error[:, list(positions)] = np.divmod(letters, 2)
            yield error.ravel()


@pytest.mark.parametrize("keys", ON_QUBITS.values(), ids=ON_QUBITS)
def test_stim_agrees_on_checks_logical_operators_and_syndromes(keys):
    code = agcode.QuantumCode(**keys)
    checks = list(map(pauli, code.checks()))
    xs, zs = code.logical_operators()
    if keys["quantum"] == "css":
        xs, zs = np.hstack([xs, 0 * xs]), np.hstack([0 * zs, zs])
    xs, zs = list(map(pauli, xs)), list(map(pauli, zs))
    # It refuses operators that do not commute, are dependent, or leave a qubit free.
    assert len(stim.Tableau.from_stabilizers(checks + zs)) == code.length
    assert all(x.commutes(check) for x in xs for check in checks)
    assert np.array_equal([[not x.commutes(z) for z in zs] for x in xs], np.eye(code.dimension))
    for error in light_errors(code.length, 1):
        assert code.syndrome(error).tolist() == [not c.commutes(pauli(error)) for c in checks]

    def is_logical(error):
        return all(map(error.commutes, checks)) and not all(map(error.commutes, xs + zs))

    weights = (w for w in range(1, 5) for e in light_errors(code.length, w) if is_logical(pauli(e)))
    assert code.minimum_distance() == next(weights)


@pytest.mark.parametrize("keys", ON_QUBITS.values(), ids=ON_QUBITS)
def test_a_code_is_saved_and_pickled_whole(keys, tmp_path):
    code = agcode.QuantumCode(**keys)
    code.save(tmp_path / "code.toml")
    for copy in [
        pickle.loads(pickle.dumps(code)),
        agcode.QuantumCode.load(tmp_path / "code.toml"),
        agcode.QuantumCode.from_toml(code.to_toml()),
    ]:
        assert copy == code and hash(copy) == hash(code) and copy.radius() == code.radius()
        assert np.array_equal(np.load(io.BytesIO(copy.export("checks", "npy"))), code.checks())
        assert copy.radius().guaranteed == 1
        errors = np.array(list(light_errors(code.length, 1)))
        assert code.is_corrected(errors, copy.decode(code.syndrome(errors))[0]).all()


def test_x_and_z_are_corrected_together_past_half_the_distance(command):
    code = css(44, 30)
    assert (code.length, code.dimension, code.field.order) == (64, 44 - 30, 16)
    assert code.designed_distances == (64 - 44, 30 - 10) and code.designed_distance == 20
    assert code._repr_latex_() == "$[[64, 14]]_{16}$"
    errors = code.random_errors(30, 12, seed=1)
    assert ((errors[:, :64] | errors[:, 64:]) != 0).sum(axis=1).tolist() == [12] * 30
    corrections, found = code.decode(code.syndrome(errors))
    assert found.all() and (corrections == errors).all()
    assert not code.decode(code.syndrome(errors), "unique")[1].any()
    stabilizer, logical = code.checks()[0], np.append(code.logical_operators()[0][0], [0] * 64)
    assert code.is_corrected(errors[0], errors[0] ^ stabilizer)
    assert not code.is_corrected(errors[0], errors[0] ^ logical)
    (row,) = agcode.simulate(code, errors=10, trials=50, decoder="unique")
    options = ["--errors", "10", "--trials", "50", "--decoder", "unique", "--json"]
    assert 0 < row["correct"] == command("simulate", code, *options)[0]["correct"] < 50
    with pytest.raises(ValueError, match="a syndrome"):
        code.decode([0] * 49)


def test_a_search_finds_a_code_whose_weights_give_a_ccz():
    code = css(25, 24).search(17, budget=2)
    assert (code.length, code.dimension, code.minimum_distance("z")) == (48, 17, 3)
    field, weights = code.field, code.ccz_weights()
    smaller = code.checks("x")
    larger = field.kernel(code.checks("z"))
    products = np.array([field.multiply(b, c) for b in larger for c in larger])
    weighted = field.multiply(products, np.tile(weights, (len(products), 1)))
    assert code.transversal_ccz and not field.matmul(smaller, weighted.T).any()
    assert field.matmul(larger, weighted.T).any()
    assert css(44, 30).ccz_weights() is None


def test_puncturing_shortens_the_stabilizer():
    code = css(25, 24)
    shortened = agcode.LinearCode(16, code.checks("x")).shorten([0, 5])
    assert agcode.LinearCode(16, code.puncture([0, 5]).checks("x")) == shortened
