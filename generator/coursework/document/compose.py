"""Puts a report together in Markdown."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template, pass_context
from jinja2.runtime import Context
from jinja2.sandbox import ImmutableSandboxedEnvironment

from coursework.courses.course import Course, home_of
from coursework.courses.problems import Problem
from coursework.courses.settings import Source, in_language
from coursework.derivation.values import Entry, Value
from coursework.document.inline import Inline
from coursework.document.language import Language
from coursework.document.markup import escaped
from coursework.document.section import Contents, Lines, Section
from coursework.drawing.shapes import Drawing
from coursework.resources import TEMPLATES
from coursework.tasks.task import Solved

# pandoc's {#id} would open one of Jinja's usual comments.
SYNTAX: dict[str, Any] = {"comment_start_string": "{##", "comment_end_string": "##}"}
_COMMA = ",\N{NO-BREAK SPACE}"


@dataclass(frozen=True)
class Report:
    course: Course
    variant: int | None
    tasks: Sequence[tuple[Problem, Solved]]
    language: Language
    # Title-page fields that come from the command line.
    people: Mapping[str, str] = field(default_factory=dict)
    blank: bool = False
    # Its figures so far. An assignment and its solution can share them.
    drawn: dict[str, Drawing] = field(default_factory=dict)


@dataclass(frozen=True)
class Document:
    title: str
    author: str
    language: Language
    markdown: str
    contents: Contents
    # The title page's fields as plain text, and the variant, for the sheets' title block.
    fields: Mapping[str, str]
    variant: int | None
    # The course's, where it may have a stylesheet of its own.
    folder: Path
    # Whether formulas, figures and tables are counted anew in each task.
    numbered_by_task: bool


class Steps:
    """A worksheet's entries by name."""

    def __init__(self, entries: Mapping[str, Entry]) -> None:
        self._entries = entries

    def __getitem__(self, name: str) -> Entry:
        return self._entries[name]

    def __contains__(self, name: str) -> bool:
        return name in self._entries

    def get(self, name: str) -> Entry | None:
        return self._entries.get(name)

    def matching(self, pattern: str) -> list[Entry]:
        """In the order of the solution. # stands for a number, * for one part of a name, | for "or"."""
        wanted = re.compile(
            "|".join(map(re.escape, pattern.split("|"))).replace(r"\#", r"\d+").replace(r"\*", "[^_]+")
        )
        return [entry for name, entry in self._entries.items() if wanted.fullmatch(name)]


class TaskPages:
    """Renders the blocks of one task's template, in the order in which the report asks for them."""

    def __init__(self, report: Report, index: int, sources: Sequence[Source], contents: Contents) -> None:
        problem, solved = report.tasks[index]
        self._alone = len(report.tasks) == 1
        self.number = index + 1
        self._templates = lineage(environment(report.language), f"tasks/{problem.kind}.md.j2")
        tongue = report.language.for_course(home_of(problem.kind).name)
        self._lettered = tongue.notation.lettered
        section = Section(solved, None if self._alone else self.number, tongue, contents)
        cited = [
            str(i) for i, source in enumerate(sources, 1) if problem.kind in source.tasks or not source.tasks
        ]
        kinds = [other.kind for other, _ in report.tasks]
        followed = [number for number, kind in enumerate(kinds, 1) if kind == problem.follows]
        values = [entry for entry in solved.work.entries.values() if isinstance(entry, Value)]
        # The introduction explains these habits only where they occur.
        self.drawn = any(value.rounded and str(value.unit) == "mm" for value in values)
        self.own_units = any(value.unit.kept for value in values)
        self.allowables = any(value.symbol.startswith("[") for value in values)
        self._names = section.functions() | {
            "steps": Steps(solved.work.entries),
            "problem": solved.problem,
            "result": solved.result,
            "blank": report.blank,
            "separator": report.language.notation.list_separator,
            "punctuated": report.language.notation.punctuated_formulas,
            "follows": next(iter(followed[kinds[:index].count(problem.kind) :]), None),
            "cite": _citation(cited, report.language.layout.get("raised_citations", False)),
        }

    @property
    def method(self) -> str:
        """The template, if any, whose block `method` explains what this task shares with its kin."""
        return next((str(each.name) for each in self._templates if "method" in each.blocks), "")

    def part(self, block: str) -> str:
        own, *parents = self._templates
        context = own.new_context(self._names)
        for parent in parents:
            for name, render in parent.blocks.items():
                context.blocks.setdefault(name, []).append(render)
        text = self._lettered("".join(context.blocks[block][0](context)).strip())
        return re.sub(r"^#(?=#+ )", "", text, flags=re.MULTILINE) if self._alone else text


def _citation(numbers: Sequence[str], raised: bool) -> str:
    if not numbers:
        return ""
    if raised:
        return f"\N{WORD JOINER}[\\[{','.join(numbers)}\\]]{{.raised}}"
    return f"\N{NO-BREAK SPACE}\\[{_COMMA.join(numbers)}\\]"


@cache
def lineage(jinja: Environment, name: str) -> list[Template]:
    """A template and those that it extends. Jinja links them only when it renders the whole of one."""
    assert jinja.loader is not None
    parent = re.match(r'\{% extends "(.+?)" %\}', jinja.loader.get_source(jinja, name)[0])
    return [jinja.get_template(name), *(lineage(jinja, parent[1]) if parent else [])]


def compose(report: Report) -> Document:
    settings, code = report.course.settings, report.language.code
    kinds = [problem.kind for problem, _ in report.tasks]
    sources = [source for source in settings.sources if not source.tasks or set(source.tasks) & set(kinds)]
    fields = {name: in_language(text, code) for name, text in settings.title} | {
        "student": "",
        "student_id": "",
    }
    fields |= {name: text for name, text in report.people.items() if text.strip()}
    contents = Contents(drawn=report.drawn)
    markdown = (
        environment(report.language)
        .get_template("report.md.j2")
        .render(
            form=settings.form,
            layout=report.language.layout,
            variant=report.variant,
            blank=report.blank,
            title={name: escaped(text) for name, text in fields.items()},
            introduction=[
                escaped(text) for text in in_language(settings.introduction, code).split("\n\n") if text
            ],
            whole_course=kinds == report.course.tasks_of(report.variant or 1),
            tasks=[TaskPages(report, index, sources, contents) for index in range(len(kinds))],
            sources=[escaped(in_language(source.text, code)) for source in sources],
        )
    )
    markdown = contents.with_references(markdown).replace(" — ", "\N{NO-BREAK SPACE}— ")
    return Document(
        fields["topic"] or settings.name,
        fields["student"],
        report.language,
        markdown,
        contents,
        fields,
        report.variant,
        report.course.folder,
        len(kinds) > 1,
    )


def short_document(
    template: str,
    tongue: Language,
    title: str,
    layout: Mapping[str, Any] | None = None,
    contents: Contents | None = None,
    **names: Any,
) -> Document:
    """One that is not a report, such as a key. `layout` has what it changes in the language's own."""
    markdown = environment(tongue).get_template(template).render(names)
    changed = replace(tongue, layout={**tongue.layout, **(layout or {})})
    return Document(title, "", changed, markdown, contents or Contents(), {}, None, TEMPLATES, False)


def task_title(problem: Problem, solved: Solved, tongue: Language) -> str:
    report = Report(problem.course, None, [(problem, solved)], tongue)
    return TaskPages(report, 0, [], Contents()).part("title")


@pass_context
def _displayed(context: Context, output: Any) -> Any:
    """{{ steps.x }} displays the step."""
    return context["show"](output) if isinstance(output, Entry | Lines) else output


@cache
def environment(tongue: Language) -> ImmutableSandboxedEnvironment:
    jinja = ImmutableSandboxedEnvironment(
        loader=FileSystemLoader(TEMPLATES),
        extensions=["jinja2.ext.i18n"],
        undefined=StrictUndefined,
        finalize=_displayed,
        lstrip_blocks=True,
        **SYNTAX,
    )
    jinja.policies["ext.i18n.trimmed"] = True
    catalogue = tongue.catalogue
    jinja.install_gettext_callables(catalogue.gettext, None, newstyle=True, pgettext=catalogue.pgettext)  # type: ignore[attr-defined]
    jinja.filters.update(Inline(tongue.notation).filters())
    return jinja
