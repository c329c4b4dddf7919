"""A course folder to edit and to check."""

import coursework

TEMPLATE = "templates/tasks/synthesis.md.j2"


class Folder:
    def __init__(self, path, source, lang):
        self.path = path
        coursework.init(path, source=source, lang=lang)

    def __truediv__(self, name):
        return self.path / name

    def __fspath__(self):
        return str(self.path)

    __str__ = __fspath__

    def append(self, name, text):
        """Returns the line that the text starts on."""
        path = self / name
        before = (path.read_text("utf-8") if path.exists() else "") + "\n"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(f"{before}{text}\n", "utf-8")
        return before.count("\n") + 1

    def replace(self, name, old, new):
        """Returns the line of the change."""
        before, found, after = (self / name).read_text("utf-8").partition(old)
        assert found
        (self / name).write_text(before + new + after, "utf-8")
        return before.count("\n") + 1

    def findings(self, variants=1, **options):
        (result,) = coursework.check(self, variants=variants, jobs=1, **options)
        return result.findings

    def fault(self, variants=1, severity="error", **options):
        """The only one, as its file, its line and its text."""
        (found,) = [each for each in self.findings(variants, **options) if each.severity == severity]
        return found.file.relative_to(self.path).as_posix(), found.line, found.text

    def report(self, variant=1, **options):
        return coursework.report(variant, course=self, out=self.path.parent / "out", **options)[0]
