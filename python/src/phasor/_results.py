"""What the master answers: its JSON, with the ways to read it that JSON lacks."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas

_FIGURES = ["estimate", "standardError", "statistic", "pValue", "lower", "upper"]


class Dataset(dict[str, Any]):
    """A dataset that the master stores, with the API's fields. ``fit`` takes it in place of X."""

    @property
    def id(self) -> str:
        return str(self["id"])

    @property
    def feature_names(self) -> list[str]:
        """The features' names, with categories coded one-hot."""
        return [column["name"] for column in self["columns"]]

    def __repr__(self) -> str:
        return f"<Dataset {self.id}: {self['rows']} rows, {self['features']} features>"


class Result(dict[str, Any]):
    """The result of a job, or of one analysis in a study, with the API's fields."""

    def to_frame(self) -> pandas.DataFrame:
        """Its main table: the inference table if there is one, else its coefficients or matrix."""
        import pandas

        features = self.get("features")
        if self.get("inference"):
            terms = pandas.DataFrame(self["inference"]["terms"]).set_index("name")
            return terms.reindex(columns=_FIGURES).astype(float).rename_axis("term")
        if "coefficients" in self:
            names = self["classes"] if len(self["intercepts"]) > 1 else ["estimate"]
            pairs = zip(self["intercepts"], self["coefficients"], strict=True)
            rows = [[intercept, *weights] for intercept, weights in pairs]
            terms = pandas.DataFrame(rows, names, ["(intercept)", *self["features"]]).T
            return terms.rename_axis("term")
        if "columns" in self:
            return pandas.DataFrame(_summary_rows(self["columns"])).set_index("name")
        if "components" in self or "centers" in self:
            return pandas.DataFrame(self.get("components") or self["centers"], columns=features)
        if "matrix" in self:
            return pandas.DataFrame(self["matrix"], features, features)
        if "labels" in self:
            chances = pandas.DataFrame(self.get("probabilities"))
            if not chances.empty:
                chances.columns = self["classes"]
            return pandas.concat([pandas.DataFrame({"label": self["labels"]}), chances], axis=1)
        if "values" in self:
            return pandas.DataFrame({"value": self["values"]})
        raise ValueError(" ".join(["This result has no table.", *self.get("warnings", ())]))


def _summary_rows(columns: list[dict[str, Any]]) -> list[dict[str, Any]]:
    rows = []
    for column in columns:
        counts = column.get("counts")
        if counts is None:
            rows.append(column)
        else:
            rows += [
                {"name": f"{column['name']}={level}", "count": counts[level]} for level in counts
            ]
    return rows


class StudyResult(dict[str, Any]):
    """A study's result: ``rows``, and a :class:`Result` under each name in ``analyses``."""

    def __init__(self, fields: dict[str, Any]) -> None:
        analyses = {name: Result(found) for name, found in fields["analyses"].items()}
        super().__init__(fields, analyses=analyses)

    def to_frame(self, analysis: str | None = None) -> pandas.DataFrame:
        """One analysis's table, or else the inference tables of all, by analysis and term."""
        import pandas

        analyses: dict[str, Result] = self["analyses"]
        if analysis is not None:
            return analyses[analysis].to_frame()
        tables = {name: one.to_frame() for name, one in analyses.items() if one.get("inference")}
        if not tables:
            raise ValueError(f"The study has no regression. Name one of {list(analyses)}.")
        return pandas.concat(tables, names=["analysis"])
