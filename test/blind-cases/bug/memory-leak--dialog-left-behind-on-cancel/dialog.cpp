#include <string>

#include "dialog.h"

ui::RenameDialog::RenameDialog(const std::string& typed) : text_(typed)
{
}

int ui::RenameDialog::showModal()
{
    return text_.empty() ? ID_CANCEL : ID_OK;
}
