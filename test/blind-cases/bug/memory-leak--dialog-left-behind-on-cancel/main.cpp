#include <string>

#include "dialog.h"

static void onRename(std::string& title, const char* typed)
{
    auto* dialog = new ui::RenameDialog(typed); // expect: memory-leak
    if (dialog->showModal() != ui::ID_OK)
        return; // expect: memory-leak
    title = dialog->text();
    delete dialog;
}

int main()
{
    std::string title;
    onRename(title, "notes");
    onRename(title, "");
    return 0;
}
