"""The language server: the protocol's messages, each handed to the module that answers it.

Whatever grows with the model runs off the event loop, which stays free to take keystrokes.
"""

import asyncio
import logging
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from lsprotocol import types as lsp
from pygls.exceptions import JsonRpcException
from pygls.lsp.server import LanguageServer
from pygls.uris import to_fs_path

from filpc.base.errors import FilpError, Span
from filpc.base.version import VERSION
from filpc.editor.documents.findings import quick_fixes
from filpc.editor.documents.occurrences import Mention
from filpc.editor.documents.open_model import OpenModel
from filpc.editor.documents.revision import Revision
from filpc.editor.features.completion import completions
from filpc.editor.features.hover import hover
from filpc.editor.features.renaming import RenameRefused, renamable, renamed_places
from filpc.editor.features.symbols import symbols
from filpc.editor.format.formatter import format_source
from filpc.syntax.grammar import lalr_parser

# An editor may show the server these too, and they are no models.
_DATA_SUFFIXES = (".csv", ".tsv")


class ModelServer(LanguageServer):
    def __init__(self) -> None:
        # Whole texts, since pygls applies partial changes by other line ends than the protocol's.
        super().__init__("filpc", VERSION, text_document_sync_kind=lsp.TextDocumentSyncKind.Full)
        self.models: dict[str, OpenModel] = {}

    def model(self, document: lsp.TextDocumentIdentifier) -> OpenModel:
        if document.uri not in self.models:
            raise _failure(f"{document.uri} is not open")
        return self.models[document.uri]

    def new_revision(self, uri: str) -> Revision:
        text = self.workspace.get_text_document(uri).source
        encoding = lsp.PositionEncodingKind(self.workspace.position_encoding).value
        return Revision(to_fs_path(uri) or uri, text, encoding)

    def data_saved(self, uris: list[str]) -> None:
        paths = [Path(path) for path in map(to_fs_path, uris) if path]
        for model in self.models.values():
            model.data_saved(paths)

    def publish(self, uri: str) -> None:
        """Several models may have found faults in one data file."""
        found = (finding for model in self.models.values() for finding in model.findings)
        diagnostics = [finding.diagnostic for finding in found if finding.uri == uri]
        version = self.workspace.get_text_document(uri).version if uri in self.models else None
        self.text_document_publish_diagnostics(
            lsp.PublishDiagnosticsParams(uri, diagnostics, version)
        )


_server = ModelServer()


def serve() -> None:
    """Run the server on the standard streams, until the editor ends it."""
    logging.getLogger("pygls.protocol.json_rpc").addFilter(_is_unexpected)
    # Loaded before any thread needs it, so that it is loaded once.
    lalr_parser()
    # pygls closes the stream that it writes to, and the caller still needs sys.stdout.
    with open(sys.stdout.fileno(), "wb", closefd=False) as output:
        _server.start_io(stdout=output)


@_server.feature(lsp.TEXT_DOCUMENT_DID_OPEN)
def _did_open(params: lsp.DidOpenTextDocumentParams) -> None:
    uri = params.text_document.uri
    if uri.lower().endswith(_DATA_SUFFIXES):
        return
    path = to_fs_path(uri)
    folder = Path(path).parent if path else Path(_server.workspace.root_path or ".")
    _server.models[uri] = OpenModel(uri, folder, _server.new_revision(uri), _server.publish)


@_server.feature(lsp.TEXT_DOCUMENT_DID_CHANGE)
def _did_change(params: lsp.DidChangeTextDocumentParams) -> None:
    uri = params.text_document.uri
    if uri in _server.models:
        _server.models[uri].change(_server.new_revision(uri))


@_server.feature(lsp.TEXT_DOCUMENT_DID_CLOSE)
def _did_close(params: lsp.DidCloseTextDocumentParams) -> None:
    if (model := _server.models.pop(params.text_document.uri, None)) is not None:
        model.close()


@_server.feature(lsp.TEXT_DOCUMENT_DID_SAVE)
def _did_save(params: lsp.DidSaveTextDocumentParams) -> None:
    uri = params.text_document.uri
    if uri in _server.models:
        _server.models[uri].change(_server.models[uri].revision)
    else:
        _server.data_saved([uri])


@_server.feature(lsp.WORKSPACE_DID_CHANGE_WATCHED_FILES)
def _did_change_files(params: lsp.DidChangeWatchedFilesParams) -> None:
    _server.data_saved([change.uri for change in params.changes])


@_server.feature(
    lsp.TEXT_DOCUMENT_CODE_ACTION,
    lsp.CodeActionOptions(code_action_kinds=[lsp.CodeActionKind.QuickFix]),
)
def _code_action(params: lsp.CodeActionParams) -> list[lsp.CodeAction]:
    return quick_fixes(_server.model(params.text_document).current_findings, params.range)


@_server.feature(lsp.TEXT_DOCUMENT_HOVER)
async def _hover(params: lsp.HoverParams) -> lsp.Hover | None:
    revision, offset = _cursor(params.text_document, params.position)
    analysis = await _server.model(params.text_document).analysis()
    return analysis and await asyncio.to_thread(hover, revision, analysis, offset)


@_server.feature(lsp.TEXT_DOCUMENT_DEFINITION)
async def _definition(params: lsp.DefinitionParams) -> lsp.Location | None:
    revision, offset = _cursor(params.text_document, params.position)
    if (mention := await _mention_at(revision, offset)) is None:
        return None
    return lsp.Location(params.text_document.uri, revision.positions.range(mention.definition.name))


@_server.feature(lsp.TEXT_DOCUMENT_REFERENCES)
async def _references(params: lsp.ReferenceParams) -> list[lsp.Location]:
    revision, offset = _cursor(params.text_document, params.position)
    if (mention := await _mention_at(revision, offset)) is None:
        return []
    return [
        lsp.Location(params.text_document.uri, revision.positions.range(name))
        for name in revision.names.of(mention.definition)
        if params.context.include_declaration or name != mention.definition.name
    ]


@_server.feature(lsp.TEXT_DOCUMENT_PREPARE_RENAME)
async def _prepare_rename(params: lsp.PrepareRenameParams) -> lsp.Range:
    revision, offset = _cursor(params.text_document, params.position)
    with _refusal_as_failure():
        mention = await asyncio.to_thread(renamable, revision, offset)
    return revision.positions.range(mention.name)


@_server.feature(lsp.TEXT_DOCUMENT_RENAME)
async def _rename(params: lsp.RenameParams) -> lsp.WorkspaceEdit:
    revision, offset = _cursor(params.text_document, params.position)
    model = _server.model(params.text_document)
    with _refusal_as_failure():
        places = await model.with_analyser(
            lambda analyser: renamed_places(revision, analyser, offset, params.new_name)
        )
    if model.revision is not revision:
        raise _failure("the text changed during the rename; try again")
    edits = [lsp.TextEdit(revision.positions.range(place), params.new_name) for place in places]
    return lsp.WorkspaceEdit(changes={params.text_document.uri: edits})


@_server.feature(lsp.TEXT_DOCUMENT_COMPLETION)
async def _completion(params: lsp.CompletionParams) -> lsp.CompletionList:
    return await asyncio.to_thread(completions, *_cursor(params.text_document, params.position))


@_server.feature(lsp.TEXT_DOCUMENT_DOCUMENT_SYMBOL)
async def _document_symbol(params: lsp.DocumentSymbolParams) -> list[lsp.DocumentSymbol]:
    return await asyncio.to_thread(symbols, _server.model(params.text_document).revision)


@_server.feature(lsp.TEXT_DOCUMENT_FORMATTING)
async def _formatting(params: lsp.DocumentFormattingParams) -> list[lsp.TextEdit]:
    model = _server.model(params.text_document)
    revision = model.revision
    try:
        text = await asyncio.to_thread(format_source, revision.source)
    except FilpError:
        return []
    if text == revision.source.text or model.revision is not revision:
        return []
    whole = revision.positions.range(Span(0, len(revision.source.text)))
    return [lsp.TextEdit(whole, text.replace("\n", revision.line_end))]


def _cursor(document: lsp.TextDocumentIdentifier, position: lsp.Position) -> tuple[Revision, int]:
    revision = _server.model(document).revision
    return revision, revision.positions.offset(position)


async def _mention_at(revision: Revision, offset: int) -> Mention | None:
    return await asyncio.to_thread(lambda: revision.names.at(offset))


@contextmanager
def _refusal_as_failure() -> Iterator[None]:
    try:
        yield
    except RenameRefused as refusal:
        raise _failure(str(refusal)) from None


def _is_unexpected(record: logging.LogRecord) -> bool:
    """A refused request is answered with its reason, and needs no traceback in the editor's log."""
    return not (record.exc_info and type(record.exc_info[1]) is JsonRpcException)


def _failure(message: str) -> JsonRpcException:
    return JsonRpcException(message, lsp.LSPErrorCodes.RequestFailed)
