from unittest.mock import patch

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rinfo_desktop import _packed


@given(st.lists(st.tuples(st.text(max_size=3), st.integers(-12, 12))))
def test_a_packed_list_reads_as_a_list_does_while_it_grows(steps):
    with patch.object(_packed, "_CHUNK", 3):
        packed, plain = _packed.PackedList(), []
        for item, place in steps:
            packed.append(item)
            plain.append(item)
            if -len(plain) <= place < len(plain):
                assert packed[place] == plain[place]
            else:
                with pytest.raises(IndexError):
                    packed[place]
        assert (len(packed), list(packed)) == (len(plain), plain)
