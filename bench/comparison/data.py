"""The files that both sides of a comparison read."""
import zipfile

from . import runs


class Data:
    def __init__(self, options, folder):
        self.nodes = options.nodes
        self.skewed = [path.resolve() for path in options.skewed or []]
        self.blog = options.blog
        self.plain_autograd = options.plain_autograd
        self.folder = folder

    def graph(self, classes=8, scale=1, features=0):
        """Returns a folder with graph.csv (ten layers, 40 edges a node), train.csv, validation.csv and any features.csv."""
        nodes = round(scale * self.nodes)
        folder = self.folder / f"graph-{nodes}-{classes}-{features}"
        if not (folder / "validation.csv").exists():
            runs.call(runs.ROOT / "biwolfe", "generate", "graph", "--nodes", nodes, "--classes", classes,
                      "--noise-layers", 7, "--known", 0.2, "--features", features, "--out", folder)
            header, *known = (folder / "known.csv").read_text().splitlines(keepends=True)
            (folder / "train.csv").write_text("".join([header, *known[::2]]))
            (folder / "validation.csv").write_text("".join([header, *known[1::2]]))
        return folder

    def table(self, rows, features=280, classes=2):
        """Returns a generated table, by default with BlogFeedback's 280 features and two classes."""
        folder = self.folder / f"table-{rows}-{features}-{classes}"
        if not folder.exists():
            runs.call(runs.ROOT / "biwolfe", "generate", "table", "--rows", rows, "--features", features, "--classes", classes, "--out", folder)
        return folder / "train.csv"

    def blog_table(self):
        """Returns BlogFeedback's training file or a stand-in, its name, and the flags that distil it."""
        if not self.blog:
            return self.table(52_397), "a table of 52,397 × 280", []
        with zipfile.ZipFile(self.blog) as archive:
            [train] = (name for name in archive.namelist() if name.endswith("train.csv"))
            return archive.extract(train, self.folder), "BlogFeedback", ["--bins", 0]
