// grammar: rejects
// tree: class W { fn run(): void; }
class W { public slots: void run(); };
