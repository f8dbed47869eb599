import pytest

from knowledge.tables import table
from tools.bushing import bushing_consistency as bushing
from tools.lubricant import oil_consistency as oil
from tools.lubricant.oils import gear_oils


@pytest.mark.parametrize(
    ("check", "table_id", "column", "wrong"),
    [
        (bushing.hub_table_follows_the_formula, "bushing.hub_diameters", "hub_mm_at_200_mpa", "27"),
        (bushing.thrust_matches_torque, "bushing.ratings", "thrust_kn", "30"),
        (bushing.part_numbers_state_the_diameters, "bushing.ratings", "hub_bore_mm", "18"),
        (bushing.installation_torques_agree, "bushing.ratings", "installation_torque_nm", "28"),
        (oil.editions_agree_on_oil, "lubricant.mta_quantity_2017", "V1_ml", "45"),
        (oil.larger_units_take_more_oil, "lubricant.hta_quantity", "V1_ml", "1250"),
        (oil.thicker_oils_suit_warmer_air, "lubricant.stm_temperatures", "PG_220_min_c", "5"),
    ],
)
def test_a_check_is_clean_and_catches_a_changed_cell(check, table_id, column, wrong, monkeypatch):
    assert list(check.faults()) == []
    row = table(table_id).rows[0]
    row[column]  # cached now, so that the patch below is undone
    monkeypatch.setitem(row.printed, column, wrong)
    monkeypatch.delitem(row._cells, column)
    assert list(check.faults())


def test_an_oil_in_the_wrong_column_is_caught(monkeypatch):
    assert list(oil.oils_stand_in_their_own_columns.faults()) == []
    monkeypatch.setitem(vars(gear_oils()[0]), "product", "Blasia 320")
    assert list(oil.oils_stand_in_their_own_columns.faults())
