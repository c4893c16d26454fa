-- Drives the server from Neovim's own client. `.ci/checks/language-server` runs it with the program in SERVER.

local function expect(what, actual, wanted)
  assert(vim.deep_equal(actual, wanted), what .. ': got ' .. vim.inspect(actual) .. ', not ' .. vim.inspect(wanted))
  io.stdout:write('ok: ', what, '\n')
end

local function run()
  local published, status = 0, nil
  local client = vim.lsp.get_client_by_id(vim.lsp.start_client({
    cmd = { os.getenv('SERVER') },
    flags = { debounce_text_changes = 0 },
    on_exit = function(code) status = code end,
    handlers = {
      ['textDocument/publishDiagnostics'] = function(...)
        vim.lsp.diagnostic.on_publish_diagnostics(...)
        published = published + 1
      end,
    },
  }))
  local buffer = vim.api.nvim_get_current_buf()
  vim.api.nvim_buf_set_name(buffer, vim.fn.tempname() .. '.sql')

  -- Each diagnostic that an action leads to, as the text that Neovim marks and the message.
  local function diagnostics_after(action)
    local before = published
    action()
    assert(vim.wait(30000, function() return published > before end), 'no diagnostics came')
    return vim.tbl_map(function(it)
      return { vim.api.nvim_buf_get_text(buffer, it.lnum, it.col, it.end_lnum, it.end_col, {})[1], it.message }
    end, vim.diagnostic.get(buffer))
  end
  local function write(lines)
    return diagnostics_after(function() vim.api.nvim_buf_set_lines(buffer, 0, -1, true, lines) end)
  end
  local function ask(method, params)
    params.textDocument = vim.lsp.util.make_text_document_params()
    return assert(client.request_sync('textDocument/' .. method, params, 30000, buffer))
  end
  local function before(text)
    assert(vim.fn.search([[\V]] .. text, 'cw') > 0)
    return vim.lsp.util.make_position_params()
  end
  local function each(field, list)
    return vim.tbl_map(function(it) return it[field] end, list)
  end

  expect('an empty text is valid', diagnostics_after(function() vim.lsp.buf_attach_client(buffer, client.id) end), {})
  expect('every error is marked, after wide characters too', write({
    "select '😀é' price from orders;",
    'select name from people;',
    "select '😀' from t where a = = b",
  }), {
    { 'price', 'expected a comparison, `from`, `,`, `as`, `or` or `and`, found a name' },
    { '=', 'expected an expression, found `=`' },
  })
  expect('a mended text has none', write({ "select '😀é', price from orders" }), {})

  write({ "select '😀', price, priority from t where pr; select 1 from t", "select '😀' from t OR" })
  expect('names complete', each('label', ask('completion', before('; select')).result), { 'price', 'priority' })
  local keywords = ask('completion', { position = { line = 1, character = 99 } }).result
  expect('keywords complete after a mistake', each('label', keywords), { 'order' })
  local left = diagnostics_after(function() vim.lsp.util.apply_text_edits({ keywords[1].textEdit }, buffer, 'utf-16') end)
  expect('the end of input is marked on the last line', left[#left], { '', 'expected `by`, found end of input' })
  expect('a completion replaces its word', vim.fn.getline(2), "select '😀' from t order")

  write({ "select '😀' as face, max(", '  price', ')', 'from orders;', 'select a b, c from people' })
  local queries = ask('documentSymbol', {}).result
  expect('the outline has each query, a broken one too', each('name', queries), { 'orders', 'people' })
  expect('and its columns', each('name', queries[1].children), { "'😀'", 'max(\n  price\n)' })
  expect('at UTF-16 positions', queries[1].children[2].range.start, { line = 0, character = 21 })
  expect('queries and brackets fold', ask('foldingRange', {}).result, {
    { startLine = 0, endLine = 3 },
    { startLine = 0, endLine = 2 },
  })
  local selection = ask('selectionRange', { positions = { before('rice').position } }).result[1]
  expect('a selection grows', { selection.range.start, selection.parent.range.start }, {
    { line = 1, character = 2 },
    { line = 0, character = 21 },
  })

  expect('an unknown request is refused', ask('hover', before('price')).err.code, -32601)
  expect('so is a malformed one', ask('completion', {}).err.code, -32602)
  client.stop()
  vim.wait(30000, function() return status ~= nil end)
  expect('the server ends cleanly', status, 0)
end

local passed, failure = pcall(run)
if not passed then io.stderr:write(failure, '\n') end
vim.cmd(passed and 'qall!' or 'cquit')
