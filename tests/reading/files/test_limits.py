"""A file one past a limit is refused before any of its members is read."""

import pytest

from crackcheck.reading.files import yaml_file
from crackcheck.reading.schedules import csv_file
from crackcheck.result import InputError


def test_rows_of_a_csv_file(folder):
    text = "name,bars\n" + "B,3H20\n" * 199_999 + ',\n"two\nlines",3H20\n'
    (folder / "s.csv").write_text(text)
    assert len(csv_file.sheets("s.csv")[0]) == 1
    (folder / "s.csv").write_text(text + "B,3H20")
    with pytest.raises(InputError, match="more than 200,000 rows"):
        csv_file.sheets("s.csv")


@pytest.mark.parametrize("start", ["name: B\n", "# beams\n---\nname: B\n---\n", "--- {name: B}\n"])
@pytest.mark.parametrize("more", ["---\nname: B\n---\nname: B\n", "---\n- name: B\n- name: B\n"])
def test_members_of_a_yaml_file_are_counted_over_its_documents(monkeypatch, start, more):
    monkeypatch.setattr(yaml_file, "MAX_MEMBERS", 3)
    assert yaml_file.parse("m.yaml", start + more)
    with pytest.raises(InputError, match="more than 3 members"):
        yaml_file.parse("m.yaml", start + more + "---\nname: B\n")
