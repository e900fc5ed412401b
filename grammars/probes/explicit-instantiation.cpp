// grammar: rejects
// tree: var after: int;
template class V<int>; int after;
