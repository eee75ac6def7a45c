"""`compare` with `each`."""

import io

import altre
import pytest


def verdicts(report):
    return [grade.verdict for grade in report.answers]


def test_a_list_is_graded_as_plain_comparisons_are():
    texts = ["aa*", "a*", "{a, aa}", "b"]
    report = altre.compare("a+", each=texts)
    assert report.verdict is False
    for grade, text in zip(report.answers, texts, strict=True):
        plain = altre.compare("a+", text)
        assert bool(grade) == plain.equal
        assert all(grade[name] == plain[name] for name in ("relation", "only_a", "only_b"))


def test_a_dict_names_its_answers_and_keeps_the_blank_ones():
    each = {"ann": "a+b", "bo": None, "cy": float("nan"), "di": "(a"}
    report = altre.compare(altre.Language("a|b"), each=each, syntax="textbook")
    assert [grade.name for grade in report.answers] == list(each)
    assert verdicts(report) == ["right", "malformed", "malformed", "malformed"]


def test_a_table_and_several_files(tmp_path):
    table = "name,answer\n=ann,b|a\n"
    (tmp_path / "class.csv").write_text(table)
    for each in tmp_path / "class.csv", io.StringIO(table):
        report = altre.compare(["a", "b"], each=each, column="answer", names="name", csv=True)
        assert report
        assert str(report).endswith("\n2,'=ann,right,,,,")
    (tmp_path / "ann.txt").write_text("aa*\n")
    paths = [tmp_path / "ann.txt", tmp_path / "missing.jff"]
    assert verdicts(altre.compare("a+", each=paths)) == ["right", "malformed"]


@pytest.mark.parametrize("given", [{}, {"b": "a", "each": ["a"]}, {"each": "a"}, {"each": [1]}])
def test_a_misuse_is_refused(given):
    with pytest.raises(TypeError):
        altre.compare("a", **given)


def test_a_brief_report_does_not_describe_the_languages():
    report = altre.compare("a+", "a*", brief=True)
    assert (report.relation, report.a.states, report.b.states) == ("subset", None, None)
    graded = altre.compare("a+", each=["aa*"], brief=True)
    assert (verdicts(graded), graded.a.states) == (["right"], None)
