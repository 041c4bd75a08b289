// Loaded first by every Node process under a command. Node queues what a full pipe cannot take yet, and
// `process.exit()` drops the queue. Writing to a terminal waits instead, so this makes pipes wait too.
for (const stream of [process.stdout, process.stderr]) stream._handle?.setBlocking?.(true)
