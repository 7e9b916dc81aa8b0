import pytest
from program import RELEASED
from surface import PARTS, breaks


@pytest.mark.parametrize("part", PARTS, ids=lambda part: part.__name__)
def test_the_released_surface_is_kept(part, tmp_path):
    released = set((RELEASED / f"{part.__name__}.txt").read_text().splitlines())
    assert len(released) > 100
    found = breaks(released, set(part(tmp_path)))
    assert not found, "\n".join(found)


def test_only_a_loss_or_a_new_demand_is_a_break():
    released = {"run", "run --seed", "run demands --out"}
    assert breaks(released, {"run", "run --seed", "run --from", "margin", "margin demands BOOK"}) == []
    assert breaks(released, {"run", "run demands --seed"}) == ["lost: run --seed", "new: run demands --seed"]
