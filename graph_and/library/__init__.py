"""The Python API. Each feature has a module here, and its work is in `steps/` under that name."""

from graph_and.library.backup import BackupMethods
from graph_and.library.changes import ChangesMethods
from graph_and.library.corrections import CorrectionsMethods
from graph_and.library.doubles import DoublesMethods
from graph_and.library.evaluate import EvaluateMethods
from graph_and.library.experiments import ExperimentsMethods
from graph_and.library.explain import ExplainMethods
from graph_and.library.export import ExportMethods
from graph_and.library.link import LinkMethods
from graph_and.library.load import LoadMethods
from graph_and.library.overruled import OverruledMethods
from graph_and.library.query import QueryMethods
from graph_and.library.ranking import RankingMethods
from graph_and.library.report import ReportMethods
from graph_and.library.resolve import ResolveMethods
from graph_and.library.review import ReviewMethods
from graph_and.library.roster import RosterMethods
from graph_and.library.search import SearchMethods
from graph_and.library.serve import ServeMethods
from graph_and.library.suggest import SuggestMethods
from graph_and.library.train import TrainMethods
from graph_and.library.who import WhoMethods


class Library(
    ResolveMethods,
    LoadMethods,
    LinkMethods,
    TrainMethods,
    WhoMethods,
    SearchMethods,
    SuggestMethods,
    ExplainMethods,
    ChangesMethods,
    OverruledMethods,
    CorrectionsMethods,
    DoublesMethods,
    ReviewMethods,
    RosterMethods,
    RankingMethods,
    ExportMethods,
    ReportMethods,
    ServeMethods,
    QueryMethods,
    BackupMethods,
    EvaluateMethods,
    ExperimentsMethods,
):
    """Papers, and the people who wrote them, in the embedded store or in Neo4j.

    Only `load`, `run`, `link`, `roster` and `restore` create a library. An embedded one is locked
    only during a call, and a call that finds it busy waits for up to `GRAPH_AND_WAIT` seconds, 30
    by default.

    Args:
        db: A path, a `bolt://` or `neo4j://` address, or `:memory:` for a library that lasts as
            long as this object. By default `GRAPH_AND_DB`, and then `graph-and.db`.
        username: Neo4j's user. By default `NEO4J_USERNAME`, and then `neo4j`.
        password: That user's password. By default `NEO4J_PASSWORD`.
        database: Neo4j's database. By default `NEO4J_DATABASE`, and then the user's home database.
        progress: Called during long work with the name of a stage, the units done, and their
            total or None.
    """
