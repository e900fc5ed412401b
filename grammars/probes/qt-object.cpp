// grammar: misreads `: W()` as bitfield_clause
// tree: class W :public QObject { fn W(); }
class W : public QObject { Q_OBJECT public: W(); };
