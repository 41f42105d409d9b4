"""Gives the page a file, and reads the scenario that it keeps."""


def drop(page, name, content):
    data = content.encode() if isinstance(content, str) else content
    page.locator("#file").set_input_files({"name": name, "mimeType": "application/octet-stream", "buffer": data})


def scenario(page):
    return page.evaluate("import('./page/scenarios.js').then((all) => JSON.parse(JSON.stringify(all.current())))")
