import pytest

from tools.worm.locking_tool import self_locking


@pytest.mark.parametrize(
    ("family", "size", "ratio", "efficiency", "state", "verdict"),
    [
        ("X", 50, 80, 0.25, "locks", None),
        ("K", 40, 25, 0.45, "uncertain", "undetermined"),
        ("X", 30, 15, 0.55, "uncertain", "undetermined"),
        ("X", 63, 10, 0.65, "reverses", "fail"),
        ("H", 90, 100, 0.51, "uncertain", "undetermined"),
        ("H", 110, 120, 0.43, "locks", None),
        ("RMI", 40, 28, 0.48, "locks", None),
        ("UI", 63, 28, 0.50, "reverses", "fail"),
        ("CB", 70, 49, 0.40, "locks", None),
        ("WI", 25, 30, 0.46, "locks", None),
    ],
)
def test_by_size_and_ratio(family, size, ratio, efficiency, state, verdict):
    result = self_locking(family=family, size=size, ratio=ratio)
    assert list(result.values.values()) == [pytest.approx(efficiency), state]
    assert result.verdict == verdict
    assert "brake" in str(result.headline)


def test_each_maker_has_its_own_limits():
    values = self_locking(static_efficiency=0.48).values
    assert (values["stm_static_locking"], values["tramec_static_locking"]) == ("locks", "uncertain")


def test_dynamic_efficiency_is_judged_apart():
    values = self_locking(family="X", size=50, ratio=40, efficiency=0.6).values
    assert (values["tramec_static_locking"], values["tramec_dynamic_locking"]) == ("locks", "reverses")


@pytest.mark.parametrize(("size", "ratio", "near"), [(50, 60, "nearest: 50, 65"), (75, 5, "nearest: 7.5")])
def test_a_ratio_not_made_names_its_neighbours(size, ratio, near):
    result = self_locking(family="X", size=size, ratio=ratio)
    assert result.status == "not_covered"
    assert near in str(result.headline)


def test_running_in_lowers_the_figure_but_not_the_verdict():
    result = self_locking(family="X", size=50, ratio=15, running_in=True)
    assert "0.406" in str(result.headline)  # 0.58 less 30%
    assert result.verdict == "fail"


@pytest.mark.parametrize(("second_ratio", "state"), [(40, "locks"), (15, "uncertain"), (None, "uncertain")])
def test_a_combined_unit_locks_only_where_a_stage_does(second_ratio, state):
    result = self_locking(family="KX", size=40, second_size=75, ratio=300, second_ratio=second_ratio)
    assert result.values["tramec_static_locking"] == state


def test_without_a_ratio_the_first_that_locks_is_named():
    assert "from ratio 40" in str(self_locking(family="X", size=63).headline)


def test_a_cr_needs_the_ratio_of_its_worm_stage():
    assert self_locking(family="CR", size=70, ratio=130).missing == ["second_ratio"]
    assert self_locking(family="CR", size=70, ratio=130, second_ratio=49).values["static_efficiency"] == 0.4
