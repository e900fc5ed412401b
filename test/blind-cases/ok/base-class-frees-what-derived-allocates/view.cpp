#include "view.h"

struct FileView::FileModel : Model {
    int count;
    int rows() const { return count; }
};

View::~View() {
    delete m_model;
}

int View::height() const {
    return m_model ? m_model->rows() * 18 : 0;
}

FileView::FileView(int files) : m_files(new FileModel) {
    m_files->count = files;
    m_model = m_files;
}
