-- One call of the script. ARGV is the transition's name, then names and values.

local clock = redis.call('TIME')
local now = clock[1] * 1000 + math.floor(clock[2] / 1000)

local args, groups = {}, {job = {}, ticket = {}}
for i = 2, #ARGV, 2 do
  local group, name = string.match(ARGV[i], '^(%a+)%.(.+)$')
  if group then
    table.insert(groups[group], name)
    table.insert(groups[group], ARGV[i + 1])
  else
    args[ARGV[i]] = ARGV[i + 1]
  end
end

local function get(id, field) return redis.call('HGET', JOB .. id, field) end
local function set(id, ...) redis.call('HSET', JOB .. id, ...) end
local function add(id, field) return redis.call('HINCRBY', JOB .. id, field, 1) end
local function count(metric) redis.call('HINCRBY', METRICS, metric, 1) end

local function due(key, deadline, most)
  return redis.call('ZRANGEBYSCORE', key, '-inf', deadline, 'LIMIT', 0, most)
end

local transitions = {}

local function run()
  local answer = transitions[ARGV[1]](args.id)
  -- WAIT covers only what this connection wrote, and a repeated transition writes nothing.
  if args.replicated then redis.call('SET', REPLICATED, 1) end
  return answer
end
