"""Shards, bytes, and the keys of the standards."""

import pickle

import agcode
import numpy as np
import pytest

SHARDS = agcode.Code(family="reed-solomon", field=256, length=14, dimension=10)


def encoded(code, depth):
    messages = np.random.default_rng(1).integers(code.field.order, size=(depth, code.dimension))
    return np.ascontiguousarray(code.encode(messages).T)


@pytest.mark.parametrize(
    "code",
    [
        SHARDS,
        agcode.Code(family="reed-solomon", field=65536, length=300, dimension=290),
        agcode.Code(field=16, curve="hermitian", divisor="44*inf"),
    ],
)
@pytest.mark.parametrize("as_buffers", [False, True])
def test_shards_are_encoded_and_repaired_in_place(code, as_buffers):
    sent = encoded(code, 100)
    shards = [bytearray(row.tobytes()) for row in sent] if as_buffers else sent.copy()
    rows = [np.frombuffer(shard, sent.dtype) for shard in shards]
    rows[-1][:] = 0
    code.encode_shards(shards)
    assert np.array_equal(rows, sent)
    rows[0][:], rows[3][:], rows[7][:] = 0, 1, rows[8]
    assert code.repair_shards(shards, missing=[0], threads=2) == [3, 7]
    assert np.array_equal(rows, sent)


def test_a_failed_repair_leaves_the_surviving_shards():
    shards = encoded(SHARDS, 100)
    shards[1:4] = shards[5:8]
    before = shards.copy()
    for missing in ([0], range(9, 14)):
        with pytest.raises(agcode.RepairError):
            SHARDS.repair_shards(shards, missing)
        assert np.array_equal(shards[1:], before[1:])
    assert issubclass(agcode.RepairError, ValueError)


def test_bad_shards_are_refused_by_their_cause():
    shards = encoded(SHARDS, 8)
    rows = list(shards)
    for given, missing, cause in [
        ([*rows[:13], bytes(8)], [], "read-only"),
        ([*rows[:13], rows[2]], [], "2 and 13 overlap"),
        ([*rows[:13], bytearray(7)], [], "shard 13 has 7 symbols"),
        (rows[:13], [], "14 shards"),
        (np.asfortranarray(shards), [], "not contiguous"),
        (shards.astype(int), [], "int64"),
        (shards, [14], "outside"),
        (shards, [1, 1], "twice"),
    ]:
        with pytest.raises((ValueError, TypeError), match=cause):
            SHARDS.repair_shards(given, missing)


@pytest.mark.parametrize(
    ("keys", "layout"),
    [
        ({"field": 256, "modulus": 0x187, "errors": 16, "dual_basis": "a^117"}, {"depth": 5}),
        ({"field": 256, "modulus": 0x11B, "primitive_element": 3, "errors": 2}, {}),
        ({"field": 256, "errors": 2, "reversed": True, "puncture": [0]}, {}),
        ({"family": "bch", "field": 8192, "length": 308, "errors": 4}, {"packed": True}),
        (
            {"family": "bch", "field": 2, "length": 26, "generator_polynomial": 0x769},
            {"packed": True},
        ),
    ],
)
def test_bytes_go_through_the_codes_of_the_standards(keys, layout):
    code = pickle.loads(pickle.dumps(agcode.Code(**{"family": "reed-solomon", **keys})))
    data = np.random.default_rng(2).bytes(1305)
    sent = code.encode_bytes(data, partial=True, **layout)
    received = bytearray(sent)
    received[-1] ^= 0x80
    received[0] ^= 0x80
    assert code.decode_bytes(received, partial=True, **layout) == sent
    assert code.decode_bytes(received, erased=[0], partial=True, message=True, **layout) == data


def test_a_word_that_fails_keeps_the_output():
    sent = SHARDS.encode_bytes(bytes(range(20)))
    received = sent[:14] + b"wrong" + sent[19:]
    with pytest.raises(agcode.RepairError) as caught:
        SHARDS.decode_bytes(received)
    assert (caught.value.data, caught.value.failed) == (received, [1])


def test_derived_codes_keep_their_decoders():
    code = agcode.Code(field=16, curve="hermitian", divisor="37*inf")
    plain = agcode.LinearCode(code.field, code.generator_matrix())
    derived = pickle.loads(pickle.dumps(code.puncture([1, 5]).shorten([0])))
    assert derived == plain.puncture([1, 5]).shorten([0])
    sent = derived.encode(np.arange(derived.dimension) % 16)
    assert np.array_equal(derived.decoder().decode(derived.corrupt(sent, 12)).codewords, sent)
    bch = agcode.Code(family="bch", field=16, dimension=7)
    assert bch.generator_polynomial() == [1, 1, 1, 0, 1, 0, 0, 0, 1]


def test_strata_reach_a_rate_that_cannot_be_counted():
    [row] = agcode.simulate(SHARDS, probability=1e-5, stratify=True, radius=1, trials=100)
    assert row["failure_rate"] == pytest.approx(91e-10, rel=1e-3)
