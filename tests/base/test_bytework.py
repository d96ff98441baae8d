import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from filpc.base import bytework


def packed(*texts):
    lengths = np.array([len(text) for text in texts], np.int64)
    return bytework.cut(b"".join(texts), np.cumsum(lengths) - lengths, lengths)


@pytest.mark.parametrize("texts", [[], [b""], [b"a", b"", b"12345678", b"\xc3\xa3" * 20, b"z"]])
def test_cut_gives_each_slice(texts):
    assert packed(*texts).tolist() == texts


def test_pieces_are_joined_item_by_item():
    pieces = [b" ", np.array([b"x", b"long"]), b"", b"=", np.array([b"12", b""]), b"\n"]
    assert bytework.joined(pieces, 2) == b" x=12\n long=\n"
    assert bytework.joined([b"a", np.zeros(0, "S3")], 0) == b""


def test_numbers_are_printed_briefly():
    texts, lengths = bytework.print_numbers(np.array([1.0, -0.0, 13.8, -200.0, 1e-7, 1e20]))
    assert texts.tolist() == [b"1", b"0", b"13.8", b"-200", b"1e-07", b"1e+20"]
    assert lengths.tolist() == [1, 1, 4, 4, 5, 5]
    assert bytework.print_numbers(np.array([1e-7]), plain=True)[0].tolist() == [b"0.0000001"]


@settings(derandomize=True, database=None, deadline=None)
@given(st.lists(st.floats(-1e300, 1e300), min_size=1), st.booleans())
def test_printed_numbers_read_back(values, plain):
    texts, lengths = bytework.print_numbers(np.array(values), plain)
    assert [float(text) for text in texts] == pytest.approx(values, rel=1e-14, abs=0)
    assert lengths.tolist() == [len(text) for text in texts]


def test_plain_cells_are_read():
    assert bytework.read_numbers(packed(b"1", b" -2.5", b"1E+3")).tolist() == [1, -2.5, 1000]
    assert bytework.read_numbers(packed(b"1,5", b"2"), b",").tolist() == [1.5, 2]


@pytest.mark.parametrize("cell", [b"", b"1 2", b"1,2", b"1e999", b"-", b"null", b"1.2.3"])
def test_one_odd_cell_leaves_the_column_unread(cell):
    assert bytework.read_numbers(packed(b"1", cell)) is None
    assert bytework.read_numbers(packed(cell)) is None


def test_fingerprints_tell_texts_apart_whatever_the_width():
    names = np.array([f"ship_{i}_{j}".encode() for i in range(200) for j in range(200)])
    prints = bytework.fingerprints(names)
    assert len(set(prints.tolist())) == len(names)
    assert (bytework.fingerprints(names.astype("S40")) == prints).all()


def test_fingerprints_can_ignore_case():
    a, b, c = bytework.fingerprints(np.array([b"Ship_1", b"sHIP_1", b"ship_Q"]), fold_case=True)
    assert a == b != c
