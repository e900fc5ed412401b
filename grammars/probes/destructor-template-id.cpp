// grammar: rejects
// tree: template<T> struct A { fn ~A<T>(); }
template <class T> struct A { ~A<T>(); };
