#include <cstdio>
#include <memory>

struct Editor
{
    int cursor = 0;

    void type()
    {
        ++cursor;
    }
};

struct FocusManager
{
    std::weak_ptr<Editor> focused;
};

static void typeInto(Editor& editor, int keys)
{
    for (int i = 0; i < keys; ++i)
        editor.type();
}

int main()
{
    FocusManager focus;
    {
        auto editor = std::make_shared<Editor>();
        focus.focused = editor;
        typeInto(*editor, 3);
    }
    std::shared_ptr<Editor> target = focus.focused.lock(); // expect: empty-smart-pointer
    printf("%d\n", target->cursor); // expect: empty-smart-pointer
    return 0;
}
