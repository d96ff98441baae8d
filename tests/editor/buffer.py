"""A text in an editor, which talks to the server. A cursor is a bit of the text with a | in it."""

import asyncio
import re

from lsprotocol import types as lsp

_LINE_END = re.compile(r"\r\n|\r|\n")


class Publications(dict):
    """Takes the place of a client's latest diagnostics, and keeps the earlier ones too."""

    def __init__(self):
        self.history = []

    def __setitem__(self, uri, diagnostics):
        super().__setitem__(uri, diagnostics)
        self.history.append((uri, diagnostics))


class Buffer:
    def __init__(self, client, uri, text, codec="utf-16-le"):
        self.uri, self.text, self.version = uri, text, 1
        self._client, self._codec = client, codec
        self._unit = len("a".encode(codec))
        self._id = lsp.TextDocumentIdentifier(uri)
        item = lsp.TextDocumentItem(uri, "filp", self.version, text)
        client.text_document_did_open(lsp.DidOpenTextDocumentParams(item))

    def change(self, text):
        self.text, self.version = text, self.version + 1
        document = lsp.VersionedTextDocumentIdentifier(self.version, self.uri)
        changes = [lsp.TextDocumentContentChangeWholeDocument(text)]
        self._client.text_document_did_change(lsp.DidChangeTextDocumentParams(document, changes))

    def apply(self, edits):
        text = self.text
        for edit in sorted(edits, key=lambda edit: edit.range.start, reverse=True):
            start, end = self._offset(edit.range.start), self._offset(edit.range.end)
            text = text[:start] + edit.new_text + text[end:]
        self.change(text)

    def save(self):
        self._client.text_document_did_save(lsp.DidSaveTextDocumentParams(self._id))

    def close(self):
        self._client.text_document_did_close(lsp.DidCloseTextDocumentParams(self._id))

    def position(self, cursor):
        offset = self.text.index(cursor.replace("|", "")) + cursor.index("|")
        *above, line = _LINE_END.split(self.text[:offset])
        return lsp.Position(len(above), len(line.encode(self._codec)) // self._unit)

    def text_in(self, where):
        return self.text[self._offset(where.start) : self._offset(where.end)]

    def _offset(self, position):
        start = [0, *(match.end() for match in _LINE_END.finditer(self.text))][position.line]
        before = self.text[start:].encode(self._codec)[: position.character * self._unit]
        return start + len(before.decode(self._codec))

    @property
    def publications(self):
        return [found for uri, found in self._client.diagnostics.history if uri == self.uri]

    async def diagnostics(self):
        """The last word on this text: a hover is answered only after the whole check."""
        await self.hover("|")
        return list(self._client.diagnostics[self.uri])

    async def until_clean(self):
        """Wait for the server to withdraw its errors, without asking it anything."""
        async with asyncio.timeout(20):
            while self.publications[-1]:
                await asyncio.sleep(0.05)

    async def faults(self):
        return [(found.code, self.text_in(found.range)) for found in await self.diagnostics()]

    async def quick_fixes(self, where):
        params = lsp.CodeActionParams(self._id, where, lsp.CodeActionContext([]))
        return list(await self._client.text_document_code_action_async(params))

    async def hover(self, cursor):
        params = lsp.HoverParams(self._id, self.position(cursor))
        answer = await self._client.text_document_hover_async(params)
        return answer and answer.contents.value

    async def definition(self, cursor):
        params = lsp.DefinitionParams(self._id, self.position(cursor))
        return (await self._client.text_document_definition_async(params)).range.start

    async def references(self, cursor):
        context = lsp.ReferenceContext(include_declaration=False)
        params = lsp.ReferenceParams(context, self._id, self.position(cursor))
        places = await self._client.text_document_references_async(params)
        return [place.range.start for place in places]

    async def completions(self, cursor):
        params = lsp.CompletionParams(self._id, self.position(cursor))
        answer = await self._client.text_document_completion_async(params)
        return {item.label: item.detail for item in answer.items}

    async def outline(self):
        params = lsp.DocumentSymbolParams(self._id)
        symbols = await self._client.text_document_document_symbol_async(params)
        return [(self.text_in(symbol.selection_range), symbol.detail) for symbol in symbols]

    async def formatting(self):
        params = lsp.DocumentFormattingParams(self._id, lsp.FormattingOptions(2, True))
        return await self._client.text_document_formatting_async(params)

    async def prepare_rename(self, cursor):
        params = lsp.PrepareRenameParams(self._id, self.position(cursor))
        return await self._client.text_document_prepare_rename_async(params)

    async def rename(self, cursor, name):
        params = lsp.RenameParams(self._id, self.position(cursor), name)
        self.apply((await self._client.text_document_rename_async(params)).changes[self.uri])
