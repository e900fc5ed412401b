/** Classes whose inside the analysis does not follow: what their methods do with arguments, and who frees their objects. */
import { inNamespaces, reads, writes, type FunctionGroup } from '../calls/shapes';
import type { FunctionRow, OpaqueRow } from '../rows';
import { wordTable } from '../words';
import type { ClassGroup } from './containers';

function opaque(methods: FunctionGroup[], more: Partial<OpaqueRow> = {}): OpaqueRow {
  return { kind: 'opaque', methods: wordTable(methods), freedBy: 'maker', ...more };
}

/** Its constructors copy the characters that they are given. */
const COPIES = { constructs: reads() };

const STRING = { value: 'std::string' };
const QT_STRING = { value: 'QString' };
const QT_BYTES = { value: 'QByteArray' };

const STREAM: FunctionGroup[] = [
  [{ takes: ['copies-bytes', 'value'], returns: 'receiver' }, 'write'],
  [{ takes: ['writes', 'value'], rest: 'value', returns: 'receiver' }, 'read getline'],
  [writes(), 'get readsome sgetn'],
  [reads(), 'open put sputn seekg seekp ignore'],
];

const STANDARD: ClassGroup[] = inNamespaces('std', [
  [opaque(STREAM, { isStream: true }), 'ostream istream iostream wostream wistream basic_ostream basic_istream streambuf'],
  [opaque(STREAM, { ...COPIES, isStream: true }), 'ofstream ifstream fstream wofstream wifstream wfstream filebuf'],
  [
    opaque([...STREAM, [reads(STRING), 'str']], { ...COPIES, isStream: true }),
    'ostringstream istringstream stringstream wostringstream wistringstream wstringstream stringbuf',
  ],
  [
    opaque([[{ takes: [], returns: 'const-text', gives: 'into-receiver' }, 'what']], COPIES),
    `exception logic_error invalid_argument domain_error length_error out_of_range runtime_error range_error overflow_error underflow_error
    system_error filesystem::filesystem_error`,
  ],
  [opaque([[reads(STRING), 'message']]), 'error_code error_condition'],
  [opaque([[reads(STRING), 'str']]), 'smatch cmatch ssub_match csub_match'],
  [opaque([[reads(STRING), 'to_string']], COPIES), 'bitset'],
  [opaque([], COPIES), 'regex wregex'],
  [opaque([]), 'future'],
  [opaque([[{ takes: [], does: 'detaches' }, 'detach']], { constructs: { rest: 'keeps', does: 'launches' } }), 'thread jthread'],
  [opaque([], { isHarmlessBase: true }), 'unary_function binary_function iterator'],
]);

const SHARES_THIS = opaque(
  [
    [{ takes: [], does: 'shares-this' }, 'shared_from_this sharedFromThis'],
    [{ takes: [], does: 'observes-this' }, 'weak_from_this'],
  ],
  { isHarmlessBase: true },
);

const QT_TEXT: FunctionGroup[] = [
  [{ takes: [], returns: QT_BYTES }, 'toUtf8 toLatin1 toLocal8Bit toAscii'],
  [{ takes: [], returns: STRING }, 'toStdString'],
  [{ takes: [], returns: { value: 'std::wstring' } }, 'toStdWString'],
  [reads(QT_STRING), 'arg left right mid trimmed simplified toLower toUpper section chopped repeated leftJustified rightJustified'],
  [reads('receiver'), 'append prepend insert replace remove'],
  [{ rest: 'reads', returns: 'number', gives: 'repeatable' }, 'compare contains startsWith endsWith indexOf lastIndexOf'],
];

const GIVES_AWAY: FunctionRow = { rest: 'keeps', does: 'gives-away' };

const QT_OBJECT: FunctionGroup[] = [
  [GIVES_AWAY, 'setParent deleteLater moveToThread'],
  [reads(QT_STRING), 'objectName tr'],
];

const QT_DEVICE: FunctionGroup[] = [
  ...QT_OBJECT,
  [{ takes: [], returns: QT_BYTES }, 'readAll'],
  [writes(), 'read readLine peek'],
  [{ takes: ['copies-bytes'], rest: 'value', returns: 'number' }, 'write'],
  [reads(QT_STRING), 'errorString fileName'],
];

// A window that is shown, or that has been told to delete itself, lives on without a pointer.
const QT_WIDGET: FunctionGroup[] = [
  ...QT_OBJECT,
  [GIVES_AWAY, 'show showNormal showMaximized showMinimized showFullScreen setVisible open popup setAttribute'],
  [reads(QT_STRING), 'windowTitle'],
];

/** Not a function of the library: what a constructor that is given a parent does besides. */
export const TAKES_PARENT: FunctionRow = { takes: ['value', 'value'], does: 'parents' };

const CHILD = { freedBy: 'parent' } satisfies Partial<OpaqueRow>;

const QT: ClassGroup[] = [
  [opaque(QT_TEXT, COPIES), 'QString'],
  [opaque([[reads(QT_STRING), 'toString toLocalFile path host scheme']], COPIES), 'QUrl'],
  [
    opaque([[reads(QT_STRING), 'fileName filePath absoluteFilePath absolutePath canonicalFilePath baseName suffix path']], COPIES),
    'QFileInfo',
  ],
  [opaque([[reads(QT_STRING), 'path absolutePath canonicalPath dirName filePath absoluteFilePath']], COPIES), 'QDir'],
  [opaque([[reads(QT_STRING), 'toString']]), 'QVariant QDate QTime QDateTime QUuid QJsonValue'],
  [opaque([[reads(QT_STRING), 'readLine readAll']], { isStream: true }), 'QTextStream'],
  [opaque([], { isStream: true }), 'QDebug'],
  [opaque([[writes(), 'readRawData writeRawData writeBytes']]), 'QDataStream'],
  [
    opaque([]),
    `QChar QImage QPixmap QBitmap QIcon QColor QFont QFontMetrics QPen QBrush QPalette QCursor QPoint QPointF QRect QRectF QSize QSizeF QLine QLineF
    QMargins QPolygon QPolygonF QPainter QPainterPath QRegion QTransform QMatrix4x4 QQuaternion QVector2D QVector3D QVector4D QRegExp
    QRegularExpression QMutex QReadWriteLock QSemaphore QWaitCondition QElapsedTimer QJsonObject QJsonArray QJsonDocument QBitArray QLocale
    QKeySequence QModelIndex QPersistentModelIndex QXmlStreamReader QXmlStreamWriter QDomDocument QDomElement QCryptographicHash QNetworkRequest
    QHostAddress QSqlQuery QTextCursor QTemporaryDir QDirIterator`,
  ],
  [
    opaque(QT_OBJECT, CHILD),
    `QObject QTimer QSettings QThread QEventLoop QFileSystemWatcher QNetworkAccessManager QTcpServer QLocalServer QMimeData QTextDocument
    QStandardItemModel QStringListModel QSortFilterProxyModel QUndoStack QAction QActionGroup QButtonGroup QGraphicsScene QTranslator QLibrary`,
  ],
  [opaque(QT_DEVICE, CHILD), 'QIODevice QFile QSaveFile QTemporaryFile QBuffer QProcess QTcpSocket QUdpSocket QLocalSocket'],
  [
    opaque(QT_WIDGET, CHILD),
    `QWidget QMainWindow QDialog QMessageBox QFileDialog QInputDialog QColorDialog QFontDialog QProgressDialog QMenu QLabel QPushButton
    QToolButton QCheckBox QRadioButton QLineEdit QTextEdit QPlainTextEdit QComboBox QSpinBox QSlider QProgressBar QGroupBox QFrame QTabWidget
    QListWidget QTreeWidget QTableWidget QListView QTreeView QTableView`,
  ],
  [SHARES_THIS, 'QEnableSharedFromThis'],
];

export const OPAQUE_CLASSES: readonly ClassGroup[] = [
  ...STANDARD,
  ...QT,
  [SHARES_THIS, 'std::enable_shared_from_this boost::enable_shared_from_this'],
  [opaque([], { isHarmlessBase: true }), 'boost::noncopyable'],
  [opaque([[reads(STRING), 'str']], COPIES), 'boost::format'],
  [opaque([[GIVES_AWAY, 'Wrap']], CHILD), 'node::ObjectWrap Nan::ObjectWrap Napi::ObjectWrap'],
  [{ kind: 'handle' }, 'HANDLE'],
  [{ kind: 'number' }, 'SOCKET qint8 qint16 qint32 qint64 quint8 quint16 quint32 quint64 qreal qsizetype uchar ushort uint ulong'],
];
