-- Asks rust-analyzer about the names in `grammar.rs`, through Neovim's client. `.ci/checks/editor` runs it.

local function expect(what, actual, wanted)
  assert(vim.deep_equal(actual, wanted), what .. ': got ' .. vim.inspect(actual) .. ', not ' .. vim.inspect(wanted))
  io.stdout:write('ok: ', what, '\n')
end

local function run()
  local is_ready = false
  local client = vim.lsp.get_client_by_id(vim.lsp.start_client({
    cmd = { os.getenv('SERVER') },
    root_dir = vim.fn.getcwd(),
    flags = { debounce_text_changes = 0 },
    init_options = { checkOnSave = false, cachePriming = { enable = false } },
    capabilities = vim.tbl_extend('force', vim.lsp.protocol.make_client_capabilities(), {
      experimental = { serverStatusNotification = true },
    }),
    handlers = {
      ['experimental/serverStatus'] = function(_, status)
        is_ready = status.quiescent
        if status.message then io.stderr:write(status.message, '\n') end
      end,
    },
  }))
  local buffer = vim.api.nvim_get_current_buf()
  vim.lsp.buf_attach_client(buffer, client.id)
  assert(vim.wait(900000, function() return is_ready end), 'rust-analyzer did not load the project')

  -- Asks at the start of the first `text`.
  local function ask(method, text, extra)
    vim.fn.cursor(1, 1)
    assert(vim.fn.search([[\V\C]] .. text) > 0, text)
    local params = vim.tbl_extend('force', vim.lsp.util.make_position_params(), extra or {})
    local response = assert(client.request_sync('textDocument/' .. method, params, 300000, buffer))
    return assert(response.result, method .. ' at ' .. text .. ': ' .. vim.inspect(response.err))
  end
  -- The distinct places, each as the start of its text.
  local function places(locations)
    local found = {}
    for _, it in ipairs(vim.lsp.util.locations_to_items(locations, client.offset_encoding)) do
      found[it.text:sub(it.col):match('^%S+ ?%S*')] = true
    end
    return vim.fn.sort(vim.tbl_keys(found))
  end
  local function count(word)
    local code = table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, true), '\n'):gsub('///[^\n]*', '')
    return select(2, code:gsub('%f[%w_]' .. word .. '%f[^%w_]', ''))
  end
  local function rename(text, new)
    local old = text:match('^%w+')
    local before = count(old)
    vim.lsp.util.apply_workspace_edit(ask('rename', text, { newName = new }), client.offset_encoding)
    expect('renaming ' .. old .. ' reaches all ' .. before .. ' places', { count(old), count(new) }, { 0, before })
  end

  expect('no name draws a warning', ask('diagnostic', 'main').items, {})
  expect('a caller leads to the rule', places(ask('definition', 'value()')), { 'value ->' })
  expect('a rule has a definition', places(ask('definition', 'quoted =>')), { 'quoted =' })
  expect('an entry point has one', places(ask('definition', 'value>')), { 'value ->' })
  expect('a token has one', places(ask('definition', 'NUMBER;')), { 'NUMBER =' })
  expect('`contextual` leads to it', places(ask('definition', 'TEXT;')), { 'TEXT =' })
  expect('a parameter has one', places(ask('definition', 'ITEM*')), { 'ITEM> ->' })
  local references = ask('references', 'NUMBER = ', { context = { includeDeclaration = false } })
  expect('a token has references', places(references), { 'NUMBER =>', 'NUMBER;' })
  for text, parts in pairs({
    ['quoted =>'] = { 'Text in quotes.', '"#" NUMBER' },
    ['NUMBER;'] = { 'A whole number.', '(?&DIGIT)+' },
    ['DIGIT ='] = { 'One decimal digit.', '[0-9]' },
  }) do
    local hover = ask('hover', text).contents.value
    expect('hover describes ' .. text, vim.tbl_filter(function(it) return hover:find(it, 1, true) end, parts), parts)
  end

  rename('quoted =>', 'string')
  rename('value>', 'datum')
  rename('datum ->', 'thing')
  rename('list<ITEM', 'sequence')
  rename('NUMBER;', 'INTEGER')
  rename('TEXT = ', 'CHARACTERS')
  rename('ITEM*', 'X')
  vim.cmd('silent write')
  client.stop()
end

local passed, failure = pcall(run)
if not passed then io.stderr:write(failure, '\n') end
vim.cmd(passed and 'qall!' or 'cquit')
