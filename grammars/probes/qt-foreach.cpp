// grammar: misreads `foreach (Item* item, items) { delete item; }` as function_definition
// tree: fn probe(): void { for item: ptr(Item) in copy of items { delete item; } }
void probe() { foreach (Item* item, items) { delete item; } }
