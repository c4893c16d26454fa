#!/usr/bin/env lua
--[==[ A queue, written to use every form of Lua 5.4.
       A ]] does not end this comment. ]==]
local Queue <const>, made = {}, 0
Queue.__index = Queue

function Queue.new(...)
  made = made + 1
  return setmetatable({ first = 1, ["last"] = select("#", ...); items = { ... }, }, Queue)
end

function Queue:pop()
  if self.first > self.last then
    return nil
  elseif not self.items[self.first] then
    error 'a hole\tin the \z
           queue \u{2639}'
  else
    self.first = self.first + 1 -- déjà vu
  end
  return self.items[self.first - 1];
end

local function checksum(text, seed)
  for at = #text, 1, -1 do seed = (seed << 5 ~ text:byte(at)) & 0xFFFF | ~seed >> 1 end
  return seed // 2 % 0x1p4 * 2 ^ -.5 / 1e3
end

local queue = Queue.new("a", [[b]], 3.)
for _, item in ipairs(queue.items) do
  if item == "a" or item ~= true and 1 <= 2 then goto continue end
  (io.stdout):write(item .. "\n")
  ::continue::
end
repeat local item = queue:pop() until item == nil
while made >= 1 do made, queue.items[1] = made - 1, false; break end
do print { checksum("queue", 7) < 1, function() end } end
