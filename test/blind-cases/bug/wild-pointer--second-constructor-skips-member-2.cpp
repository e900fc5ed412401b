#include <cstdio>
#include <string>

struct Icon {
    int width;
};

class Button {
public:
    Button(const std::string& label, int iconWidth)
        : m_label(label), m_padding(4), m_icon(new Icon) {
        m_icon->width = iconWidth;
    }
    explicit Button(const std::string& label) : m_label(label), m_padding(4) {} // expect: wild-pointer
    ~Button() {
        delete m_icon; // expect: wild-pointer
    }

    int preferredWidth() const {
        int width = 2 * m_padding + 7 * static_cast<int>(m_label.size());
        if (m_icon != NULL) // expect: wild-pointer
            width += m_icon->width + m_padding; // expect: wild-pointer
        return width;
    }

private:
    Button(const Button&);
    Button& operator=(const Button&);

    std::string m_label;
    int m_padding;
    Icon* m_icon; // expect: wild-pointer
};

int main() {
    Button save("Save", 16);
    Button cancel("Cancel"); // expect: wild-pointer
    int total = save.preferredWidth();
    total += cancel.preferredWidth(); // expect: wild-pointer
    std::printf("%d\n", total);
    return 0;
}
