// Every standard container with every operation that changes it, with a pointer, a reference and an iterator held across it.
// Each container starts full, with the elements 1 to 4 and no spare room, and `other` holds 5 to 8.

const sequence = {
  clear: 'c.clear();',
  assign: 'c.assign(64, Item(9));',
  'operator=': 'c = std::move(other);',
  swap: 'c.swap(other);',
  'resize up': 'c.resize(c.size() + 64);',
  'erase it': 'c.erase(c.begin());',
  'erase the last': 'c.erase(std::prev(c.end()));',
  'erase all': 'c.erase(c.begin(), c.end());',
  'insert before': 'c.insert(c.begin(), Item(9));',
  'insert after': 'c.insert(c.end(), Item(9));',
  'insert a range': 'c.insert(c.end(), other.begin(), other.end());',
  emplace: 'c.emplace(c.end(), 9);',
  push_back: 'c.push_back(Item(9));',
  emplace_back: 'c.emplace_back(9);',
  pop_back: 'c.pop_back();',
  back_inserter: 'std::copy(other.begin(), other.end(), std::back_inserter(c));',
};
const atFront = { push_front: 'c.push_front(Item(9));', emplace_front: 'c.emplace_front(9);', pop_front: 'c.pop_front();' };
const linked = { sort: 'c.sort();', reverse: 'c.reverse();', merge: 'other.merge(c);', 'remove another': 'c.remove(Item(3));' };

function keyed(entry) {
  return {
    clear: 'c.clear();',
    'operator=': 'c = std::move(other);',
    swap: 'c.swap(other);',
    insert: `c.insert(${entry});`,
    emplace: `c.emplace(${entry});`,
    emplace_hint: `c.emplace_hint(c.end(), ${entry});`,
    'insert a range': 'c.insert(other.begin(), other.end());',
    'erase it': 'c.erase(c.find(1));',
    'erase its key': 'c.erase(1);',
    'erase another key': 'c.erase(2);',
    merge: 'other.merge(c);',
    extract: 'auto node = c.extract(2);',
  };
}
const [inSet, inMap] = [keyed('Item(9)'), keyed('std::make_pair(9, Item(9))')];
const mapOnly = { 'operator[]': 'c[9];', try_emplace: 'c.try_emplace(9, 9);', insert_or_assign: 'c.insert_or_assign(9, Item(9));' };
const hashed = { rehash: 'c.rehash(64);', reserve: 'c.reserve(64);' };
const adapted = { push: 'c.push(Item(0));', emplace: 'c.emplace(0);', pop: 'c.pop();', swap: 'c.swap(other);' };

const FIRST = { element: 'c.front()', iterator: 'c.begin()' };
const IN_SET = { element: '*c.find(1)', iterator: 'c.find(1)' };
const IN_MAP = { element: 'c.find(1)->second', iterator: 'c.find(1)', through: 'held->second' };

const CONTAINERS = [
  ['vector<Item>', FIRST, {
    ...sequence, reserve: 'c.reserve(64);', 'resize down': 'c.resize(c.size() - 1);', 'pop and push': 'c.pop_back(); c.push_back(Item(9));',
    shrink_to_fit: 'c.pop_back(); c.shrink_to_fit();',
  }],
  ['deque<Item>', FIRST, { ...sequence, ...atFront }],
  ['list<Item>', FIRST, { ...sequence, ...atFront, ...linked, splice: 'other.splice(other.end(), c); c.clear();' }],
  ['forward_list<Item>', FIRST, {
    ...atFront, ...linked, clear: sequence.clear, swap: sequence.swap, insert_after: 'c.insert_after(c.begin(), Item(9));',
    erase_after: 'c.erase_after(c.begin());', splice_after: 'other.splice_after(other.begin(), c); c.clear();',
  }],
  ['set<Item>', IN_SET, inSet],
  ['multiset<Item>', IN_SET, inSet],
  ['map<int, Item>', IN_MAP, { ...inMap, ...mapOnly }],
  ['multimap<int, Item>', IN_MAP, inMap],
  ['unordered_set<Item, Hash>', IN_SET, { ...inSet, ...hashed }],
  ['unordered_multiset<Item, Hash>', IN_SET, { ...inSet, ...hashed }],
  ['unordered_map<int, Item>', IN_MAP, { ...inMap, ...mapOnly, ...hashed }],
  ['unordered_multimap<int, Item>', IN_MAP, { ...inMap, ...hashed }],
  ['stack<Item>', { element: 'c.top()' }, adapted],
  ['queue<Item>', { element: 'c.front()' }, adapted],
  ['priority_queue<Item>', { element: 'c.top()' }, adapted],
  ['array<Item, 4>', FIRST, { 'operator=': 'c = Container(c);' }],
  ['optional<Item>', { element: '*c' }, { reset: 'c.reset();', nullopt: 'c = std::nullopt;', 'operator=': 'c = Item(1);', emplace: 'c.emplace(1);' }],
  ['string', { ...FIRST, type: 'char' }, {
    append: 'c.append(other);', 'operator+=': 'c += other;', push_back: "c.push_back('x');", insert: 'c.insert(1, other);',
    replace: 'c.replace(1, 1, other);', 'operator=': 'c = other + other;', reserve: 'c.reserve(999);', 'resize up': 'c.resize(c.size() * 2);',
    pop_back: 'c.pop_back();', erase: 'c.erase(1);', swap: 'c.swap(other);',
  }],
];

function holdersOf({ element, iterator, through = '*held', type = 'Item' }) {
  return [
    ['pointer', `const ${type}* held = &${element};`, '*held'],
    ['reference', `const ${type}& held = ${element};`, 'held'],
    ...(iterator ? [['iterator', `auto held = ${iterator};`, through]] : []),
  ];
}

/** Each case is one line, and returns whether what it held is still the same element. */
export const CASES = CONTAINERS.flatMap(([container, access, operations]) => Object.entries(operations).flatMap(([operation, statement]) =>
  holdersOf(access).map(([holder, declaration, value]) => ({
    name: `${container.replace(/<.*/, '')}, ${operation}, ${holder}`,
    container: `std::${container}`,
    body: `${declaration} int before = idOf(${value}); ${statement.replace('Container', `std::${container}`)} return idOf(${value}) == before;`,
  }))));

export const PRELUDE = `struct Item { int id; Item(int given = 0) : id(given) {} ~Item() { id = -1; } };
int idOf(const Item& item) { return item.id; }
int idOf(char letter) { return letter; }
struct Hash { unsigned long operator()(const Item& item) const { return item.id; } };
bool operator<(const Item& a, const Item& b) { return a.id < b.id; }
bool operator==(const Item& a, const Item& b) { return a.id == b.id; }
`;

export const FUNCTIONS = CASES.map(({ container, body }, index) => `bool case${index}(${container}& c, ${container}& other) { ${body} }\n`).join('');

const HEADERS = 'algorithm array cstdio deque forward_list list map optional queue set stack string unordered_map unordered_set vector sys/wait.h unistd.h';

/** Prints for each case whether it ran cleanly. */
export const PROGRAM = `${HEADERS.split(' ').map((name) => `#include <${name}>\n`).join('')}${PRELUDE}${FUNCTIONS}
template <class C> C filled(int from) {
  Item items[] = {from, from + 1, from + 2, from + 3};
  std::pair<int, Item> entries[] = {{from, from}, {from + 1, from + 1}, {from + 2, from + 2}, {from + 3, from + 3}};
  if constexpr (std::is_same_v<C, std::string>) return std::string(40, 'a' + from);
  else if constexpr (std::is_same_v<C, std::optional<Item>>) return items[0];
  else if constexpr (std::is_aggregate_v<C>) return {items[0], items[1], items[2], items[3]};
  else if constexpr (std::is_same_v<C, std::priority_queue<Item>>) return C(items, items + 4);
  else if constexpr (requires { typename C::container_type; }) return C(std::deque<Item>(items, items + 4));
  else if constexpr (requires { typename C::mapped_type; }) return C(entries, entries + 4);
  else return C(items, items + 4);
}
template <class C> void run(bool (*test)(C&, C&)) {
  if (fork() == 0) {
    close(2);
    C c = filled<C>(1), other = filled<C>(5);
    // Any new element then makes a hash table grow.
    if constexpr (requires { c.bucket_count(); }) c.max_load_factor(4.01f / c.bucket_count());
    _exit(!test(c, other));
  }
  int status;
  wait(&status);
  std::puts(status == 0 ? "valid" : "invalid");
  std::fflush(stdout);
}
int main() {
${CASES.map((_, index) => `  run(case${index});\n`).join('')}}
`;
