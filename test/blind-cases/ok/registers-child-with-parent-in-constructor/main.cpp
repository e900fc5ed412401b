
#include "view.h"

int main() {
    View window(nullptr);
    View* row = new View(&window);
    new Label(row, "Name");
    Label* hint = new Label(row, "optional");
    delete hint;
    return 0;
}
