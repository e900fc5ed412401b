#ifndef DIALOG_H
#define DIALOG_H

#include <string>

namespace ui
{
enum
{
    ID_OK,
    ID_CANCEL
};

class Dialog
{
public:
    virtual ~Dialog()
    {
    }

    virtual int showModal() = 0;
};

class RenameDialog : public Dialog
{
public:
    explicit RenameDialog(const std::string& typed);
    int showModal() override;

    const std::string& text() const
    {
        return text_;
    }

private:
    std::string text_;
};
}

#endif
