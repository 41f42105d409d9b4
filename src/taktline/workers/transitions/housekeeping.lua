-- What the housekeeper does.

function transitions.recover_abandoned()
  local recovered = {}
  for _, id in ipairs(due(LEASES, now, 100)) do
    if get(id, 'status') then table.insert(recovered, {id, put_back(id, true)}) else revoke(id) end
  end
  return recovered
end

function transitions.recover_ticket(id)
  if redis.call('LREM', TAKEN, 0, id) == 0 or get(id, 'status') ~= 'queued' then return false end
  return redis.call('LPUSH', QUEUE, id)
end

function transitions.erase_expired()
  local expired = due(ENDED, now - args.keep, 100)
  for _, id in ipairs(expired) do
    if get(id, 'status') then erase(id) else redis.call('ZREM', ENDED, id) end
  end
  return #expired
end
