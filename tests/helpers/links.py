from urllib.parse import unquote, urlsplit

from bs4 import BeautifulSoup


def dead_links(folder):
    """The addresses in a site's pages that lead to no file of it, or to no heading there."""
    pages = {path.resolve(): BeautifulSoup(path.read_bytes(), "html.parser") for path in folder.rglob("*.html")}
    dead = []
    for path, soup in pages.items():
        for element in soup.select("[href], [src]"):
            given = element.get("href", element.get("src"))
            if not given.startswith(("https:", "data:")):
                address = urlsplit(given)
                target = (path.parent / unquote(address.path)).resolve() if address.path else path
                if not target.is_file() or (address.fragment and not pages[target].find(id=address.fragment)):
                    dead.append(f"{path.name}: {address.geturl()}")
    return dead
