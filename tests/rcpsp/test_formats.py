import zipfile

import psplib
import pytest
from hypothesis import given
from projects import instances

from schedlib import InputError, datasets, rcpsp

TEXT = datasets.example("festival.sm").read_text()


def assert_agrees_with_the_psplib_package(path, kind):
    ours, theirs = rcpsp.read(path), psplib.parse(path, kind)
    assert list(ours.capacities) == [resource.capacity for resource in theirs.resources]
    assert list(ours.durations) == [job.modes[0].duration for job in theirs.activities]
    assert [list(row) for row in ours.demands] == [job.modes[0].demands for job in theirs.activities]
    assert [list(later) for later in ours.successors] == [sorted(job.successors) for job in theirs.activities]


@pytest.mark.parametrize("suffix", [".sm", ".rcp"])
@given(instance=instances())
def test_what_is_written_reads_back(tmp_path_factory, suffix, instance):
    path = tmp_path_factory.getbasetemp() / f"written{suffix}"
    rcpsp.write(instance, path)
    assert rcpsp.read(path) == instance


def test_another_reader_understands_what_is_written():
    assert_agrees_with_the_psplib_package(datasets.example("site_30.sm"), "psplib")
    assert_agrees_with_the_psplib_package(datasets.example("boatyard.rcp"), "patterson")


def test_public_files_are_read_as_another_reader_reads_them(public_data, tmp_path):
    assert_agrees_with_the_psplib_package(public_data("patterson/RG300_1.rcp"), "patterson")
    with zipfile.ZipFile(public_data("psplib/j30.sm.zip")) as archive:
        path = archive.extract("j3010_1.sm", tmp_path)
    assert_agrees_with_the_psplib_package(path, "psplib")
    assert rcpsp.read(path) == rcpsp.read(public_data("patterson/j30_10_1.rcp"))


@pytest.mark.parametrize("name", ["festival.sm", "boatyard.rcp"])
def test_a_file_cut_off_anywhere_is_refused_or_whole(tmp_path, name):
    text, whole, path = datasets.example(name).read_text(), rcpsp.read(datasets.example(name)), tmp_path / name
    for length in range(len(text)):
        path.write_text(text[:length])
        if text[length:].strip("*\n") or text[length - 1 :].strip("*\n") == "" == text[length - 1].strip():
            with pytest.raises(InputError, match="truncated|empty"):
                rcpsp.read(path)
        elif text[length - 1] == "*" or name.endswith("rcp"):
            assert rcpsp.read(path) == whole


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (
            "    2    1    2    8    9",
            "    2    3    2    8    9",
            "line 20: job 2 has 3 modes: this is a multi-mode file",
        ),
        ("    2    1    2    8    9", "    2    1    2    8   11", "job 2 has the successor 11"),
        ("    2    1    2    8    9", "    2    1    3    8    9", "3 successors are announced, but 2 are listed"),
        ("   10    1    0\n", "   10    1    1    1\n", "cycle: jobs 1 → "),
        ("    2    1    4    3    0", "    2    1   -4    3    0", "duration of job 2 must not be negative"),
        ("    2    1    4    3    0", "    2    1    4    7    0", "job 2 has a demand of 7 for resource 1"),
        ("    2    1    4    3    0", "    2    1    4    x    0", "expected a whole number, found 'x'"),
        ("0   N", "2   N", "not renewable"),
    ],
)
def test_a_wrong_file_is_refused_with_its_name_and_the_cause(tmp_path, old, new, message):
    assert TEXT.count(old) == 1
    (tmp_path / "wrong.sm").write_text(TEXT.replace(old, new))
    with pytest.raises(InputError, match=rf"wrong\.sm: .*{message}"):
        rcpsp.read(tmp_path / "wrong.sm")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
def test_encodings_and_line_ends_make_no_difference(tmp_path, encoding):
    (tmp_path / "saved.txt").write_bytes(TEXT.replace("schedlib", "план").replace("\n", " \r\n\r\n").encode(encoding))
    assert rcpsp.read(tmp_path / "saved.txt") == rcpsp.read(datasets.example("festival.sm"))


def test_missing_files_and_unknown_endings_are_refused(tmp_path):
    instance = rcpsp.generate(3)
    with pytest.raises(InputError, match="cannot be read"):
        rcpsp.read(tmp_path / "nowhere.sm")
    with pytest.raises(InputError, match="cannot be written"):
        rcpsp.write(instance, tmp_path / "no" / "folder.sm")
    with pytest.raises(InputError, match="must end in"):
        rcpsp.write(instance, tmp_path / "plan.doc")
    assert list(tmp_path.iterdir()) == []
